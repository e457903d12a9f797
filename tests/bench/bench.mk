BENCH := $(BUILD)/bench
BARE_DESIGNS := $(filter $(addprefix $(BUILD)/designs/,lvds_tx/% edp_tx_2/% runtime/%),$(DESIGN_OBJECTS))

$(BENCH)/bare_loop: $(call objects,tests/bench/bare_loop.c) $(BARE_DESIGNS) $(BUILD)/libpanelsim.a
	@mkdir -p $(@D)
	$(Q)$(CXX) $(LDFLAGS) $^ $(SIM_LIBS) -o $@

$(BENCH)/model_speed: $(call objects,tests/bench/model_speed.c) $(BUILD)/libpanelsim.a
	@mkdir -p $(@D)
	$(Q)$(CC) $(LDFLAGS) $^ $(MODEL_LIBS) -pthread -o $@

# cocotb 2 needs a later Verilator than Debian 12 has.
$(BENCH)/venv/installed:
	sim/install/setup.sh python3-venv python3-dev time
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet cocotb==1.9.2
	@touch $@

# Untuned is how Verilator's own makefile builds and calls a design.
.PHONY: bench lint-bench
bench: all $(BENCH)/bare_loop $(BENCH)/model_speed $(BENCH)/venv/installed ## measure the figures of docs/speed.md
	$(MAKE) BUILD=$(BENCH)/untuned DESIGN_CXXFLAGS=-Os DESIGN_EVAL= $(BENCH)/untuned/bench/bare_loop
	@tests/bench/bench.sh $(BENCH) $(RTL_SOURCES)

lint: lint-bench
lint-bench: $(BUILD)/lint/venv/installed
	$(Q)$(<D)/bin/ruff check --quiet --no-cache --line-length 100 tests/bench
	$(Q)$(<D)/bin/ruff format --quiet --no-cache --line-length 100 --diff tests/bench
	$(Q)$(<D)/bin/mypy --disallow-untyped-defs --ignore-missing-imports --no-error-summary \
		--cache-dir $(BUILD)/lint/mypy tests/bench
	$(Q)for edp in 0 1; do \
		$(VERILATOR) --lint-only -Wall --timing -GEdp="1'b$$edp" $(addprefix -y ,$(RTL_FOLDERS)) \
			tests/bench/cocotb_top.sv || exit; \
	done

$(BUILD)/lint/venv/installed:
	python3 -m venv $(@D)
	$(@D)/bin/pip install --quiet ruff==0.6.9 mypy==1.11.2
	@touch $@
