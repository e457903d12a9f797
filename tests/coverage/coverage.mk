# Coverage: docs/verification.md explains it. Each .tsv has a line "kind, seen, name" for a point.
COVERAGE := $(BUILD)/coverage

# Between them these hold every module at every size; the other designs run without counters.
COUNTED_DESIGNS := lvds_tx lvds_pattern_source lvds_panel_driver edp_tx_1 edp_tx_2 edp_tx_4 \
	edp_tx_core_1 edp_tx_core_2 edp_tx_core_4 edp_pattern_source_2 edp_panel_driver_2 edp_panel_driver_4
PROBED_FUNCTIONS = dut_destroy \
	$(shell awk '/^WRAP/ { print $$2 }' tests/coverage/functional.c | tr -d ,)
COUNTED_SUITES := $(patsubst %.c,$(COVERAGE)/gcov/sanitize/%,\
	$(sort $(shell find tests/model -name '*_test.c' 2>/dev/null)))
report_coverage = $(Q)awk -f tests/coverage/report.awk tests/coverage/exclusions.txt $^

.PHONY: coverage coverage-rtl coverage-model
coverage: coverage-rtl coverage-model ## measure RTL, functional and model coverage against their targets
coverage-rtl: $(COVERAGE)/rtl.tsv $(COVERAGE)/functional.tsv
	$(report_coverage)
coverage-model: $(COVERAGE)/model.tsv
	$(report_coverage)

# Registers start at 0 here, since random values would count as toggles.
$(COVERAGE)/designs/%/binding.h: $(RTL_SOURCES) sim/dut/bind.sh | check-tools
	$(call announce,VERILATE,$* with counters)
	@rm -rf $(@D) && mkdir -p $(@D)
	$(Q)$(VERILATOR) $(VERILATOR_FLAGS) --x-initial 0 --coverage-line --coverage-toggle \
		tests/coverage/untraced.vlt --Mdir $(@D) --prefix V$* \
		$(addprefix -GLanes=,$(call design_lanes,$*)) $(filter %/$(call design_top,$*).sv,$^)
	$(Q)sim/dut/bind.sh $(@D) $* $(DESIGN_EVAL)

$(COVERAGE)/designs/%/fast.o: $(COVERAGE)/designs/%/binding.h $(ADAPTER)
	$(Q)$(DESIGN_COMPILE) -DVM_COVERAGE=1 -O1 -I$(@D) -c $(@D)/fast.cpp -o $@

$(COVERAGE)/designs/%/slow.o: $(COVERAGE)/designs/%/binding.h
	$(Q)$(DESIGN_COMPILE) -DVM_COVERAGE=1 -O0 -c $(@D)/slow.cpp -o $@

$(COVERAGE)/counts.o: tests/coverage/counts.cpp
	@mkdir -p $(@D)
	$(Q)$(DESIGN_COMPILE) -c $< -o $@

$(COVERAGE)/panelsim: $(call objects,sim/cli/main.c tests/coverage/functional.c) $(COVERAGE)/counts.o \
		$(foreach part,fast slow,$(COUNTED_DESIGNS:%=$(COVERAGE)/designs/%/$(part).o)) \
		$(BUILD)/designs/runtime/verilated_cov.o $(BUILD)/libsim.a $(BUILD)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(CXX) $(LDFLAGS) $^ $(SIM_LIBS) $(PROBED_FUNCTIONS:%=-Wl,--wrap=%) -o $@

# The counts of all the tests would fill a disk, so they share one pipe, and take turns.
$(COVERAGE)/rtl.tsv: $(COVERAGE)/panelsim tests/coverage/verilator.awk
	$(call announce,REGRESS,--quick with counters)
	$(Q)PANELSIM_COVERAGE=/dev/fd/3 $< regress --quick -j 1 --out $(COVERAGE)/regress \
		3>&1 >$(COVERAGE)/regress.log | awk -f tests/coverage/verilator.awk >$@
	$(Q)grep ' passed, 0 failed$$' $(COVERAGE)/regress.log || \
		{ grep -v '^PASS\|	' $(COVERAGE)/regress.log; exit 1; }

$(COVERAGE)/functional.tsv: $(COVERAGE)/rtl.tsv
	$(Q)grep '	' $(COVERAGE)/regress.log >$@

# The model's own suites, built with gcov's counters in place of the sanitizers.
$(COVERAGE)/model.tsv: $(shell find model tests/model tests/support -type f 2>/dev/null) \
		tests/coverage/gcov.awk
	$(Q)$(MAKE) BUILD=$(COVERAGE)/gcov SANITIZERS='-O0 --coverage' $(COUNTED_SUITES)
	$(Q)find $(COVERAGE)/gcov -name '*.gcda' -delete
	$(Q)BUILD=$(COVERAGE)/gcov CK_TIMEOUT_MULTIPLIER=10 tests/run.sh $(COUNTED_SUITES)
	$(Q)gcov --stdout $(MODEL_SOURCES:%.c=$(COVERAGE)/gcov/sanitize/objects/%.o) | \
		awk -f tests/coverage/gcov.awk >$@
