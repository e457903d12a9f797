# `make lint FILES="a.c b.sh"` checks just those. Other fragments add prerequisites to `lint`.
LINT_FOLDERS := model sim tests vectors docs rtl .ci
FILES ?= $(shell find $(wildcard $(LINT_FOLDERS)) -type f)
LINT_C := $(filter %.c,$(FILES))
LINT_FORMATTED := $(filter %.c %.h %.cpp %.hpp,$(FILES))
LINT_SHELL := $(filter %.sh %.bash %.bats %.sbatch .ci/run,$(FILES))

.PHONY: lint lint-format lint-tidy lint-shell format
lint: lint-format lint-tidy lint-shell ## run clang-format, clang-tidy, shellcheck and the RTL linters

format: ## reformat the C sources
	$(Q)clang-format -i $(LINT_FORMATTED)

lint-format:
	$(Q)$(if $(LINT_FORMATTED),clang-format --dry-run --Werror $(LINT_FORMATTED),:)

lint-shell:
	$(Q)$(if $(LINT_SHELL),shellcheck -x -P SCRIPTDIR $(LINT_SHELL),:)

# Paths that the analyzer follows in each function. Its own default, 225000, takes ten times as long.
ANALYZER_NODES ?= 25000

lint-tidy: $(LINT_C:%=$(BUILD)/lint/%.tidy)

$(BUILD)/lint/%.tidy: % .clang-tidy | $(GENERATED)
	$(call announce,TIDY,$<)
	@mkdir -p $(@D)
	$(Q)clang-tidy --quiet $< -- $(C_DIALECT) $(INCLUDES) $(TEST_INCLUDES) $(LINT_INCLUDES) \
		-Xclang -analyzer-config -Xclang max-nodes=$(ANALYZER_NODES) >$@.log 2>&1 || { cat $@.log; exit 1; }
	@touch $@
