# `make help` lists the targets. Each folder's .mk files add their own.
.DEFAULT_GOAL := all
.DELETE_ON_ERROR:
.SECONDARY:
.SUFFIXES:

# Parallel by default; -j on the command line wins.
ifeq ($(MAKELEVEL),0)
MAKEFLAGS += -j$(shell getconf _NPROCESSORS_ONLN) --no-print-directory
endif

# With `setup` or `clean` among several goals, each goal gets a make of its own, in order:
# the later ones must see what the earlier ones installed or removed.
ifneq ($(and $(filter setup clean,$(MAKECMDGOALS)),$(word 2,$(MAKECMDGOALS))),)
.PHONY: $(MAKECMDGOALS) goals-in-order
$(MAKECMDGOALS): goals-in-order
	@:
goals-in-order:
	@for goal in $(MAKECMDGOALS); do $(MAKE) "$$goal" || exit; done
else

include model/compile.mk model/model.mk
include $(wildcard rtl/*.mk) sim/sim.mk
include $(wildcard sim/*/*.mk vectors/*.mk tests/*.mk tests/*/*.mk)

.PHONY: all setup regress clean help
all: $(BUILD)/panelsim $(BUILD)/libpanelsim.a ## build the program and the library

setup: ## install missing Debian or Ubuntu packages
	@sim/install/setup.sh

regress: all ## run the full regression; ARGS=--quick for the short one
	$(BUILD)/panelsim regress --out $(BUILD)/regress $(ARGS)

clean: ## remove everything that was built
	rm -rf $(BUILD)

help: ## list the targets
	@sed -n 's/^\([a-z-]*\):.* ## \(.*\)/\1\t\2/p' $(filter-out %.d,$(MAKEFILE_LIST)) | expand -t 20

endif
