BENCH_SOURCES := $(wildcard vectors/benches/*.sv)
BENCH_VHDL := vectors/benches/panelsim_checker.vhd vectors/benches/lvds_example.vhd \
	tests/vectors/replay.vhd

# Made under $(BUILD) first, so that a failure leaves the stored ones as they are.
.PHONY: vectors
vectors: $(BUILD)/panelsim ## regenerate the manifest and the small vectors in vectors/
	$(Q)rm -rf $(BUILD)/vectors
	$(Q)vectors/generate.sh $< small $(BUILD)/vectors/small
	$(Q)vectors/generate.sh $< manifest >$(BUILD)/vectors/manifest.txt
	$(Q)rm -rf vectors/small
	$(Q)cp -R $(BUILD)/vectors/. vectors

.PHONY: lint-benches
lint: lint-benches
lint-benches: $(BUILD)/lint/benches/lvds_bench.ok $(BUILD)/lint/benches/edp_bench.ok \
	$(BUILD)/lint/benches/vhdl.ok

# Icarus has no option that makes warnings fatal, so any output counts. The RTL has no time scale.
$(BUILD)/lint/benches/%_bench.ok: $(BENCH_SOURCES) $(RTL_SOURCES)
	$(call announce,LINT,$*_bench)
	@mkdir -p $(@D)
	$(Q)$(VERILATOR) --lint-only --timing -Wall --top-module $*_bench $^
	$(Q)! iverilog -g2012 -Wall -Wno-timescale -t null -s $*_bench $^ 2>&1 | grep .
	@touch $@

$(BUILD)/lint/benches/vhdl.ok: $(BENCH_VHDL)
	$(call announce,LINT,VHDL)
	@mkdir -p $(@D)
	$(Q)ghdl -a --std=08 --workdir=$(@D) -Wunused -Wbinding -Whide -Wparenthesis -Werror $^
	@touch $@
