# The designs built into the program: a top module, with _N after it to set its Lanes parameter.
DESIGNS := lvds_tx lvds_tx_core lvds_pattern_source lvds_panel_driver \
	edp_tx_1 edp_tx_2 edp_tx_4 edp_tx_core_1 edp_tx_core_2 edp_tx_core_4 \
	edp_pattern_source_2 edp_panel_driver_1 edp_panel_driver_2 edp_panel_driver_4

design_lanes = $(filter 1 2 4,$(lastword $(subst _, ,$1)))
design_top = $(patsubst %_$(call design_lanes,$1),%,$1)

VERILATOR_INCLUDE := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include
VERILATOR_FLAGS := --cc -O3 --x-assign fast --x-initial unique --trace-fst --timescale 1ps/1ps \
	-Wno-fatal $(addprefix -y ,$(RTL_FOLDERS:%=%/))
DESIGN_CXXFLAGS ?= -O3
ADAPTER := $(addprefix sim/dut/,adapter.cpp design.h scheduler.hpp)
DESIGN_EVAL ?= direct
DESIGN_COMPILE = $(CXX) -std=gnu++17 -w -faligned-new -Isim/dut -isystem $(VERILATOR_INCLUDE) \
	-isystem $(VERILATOR_INCLUDE)/vltstd

$(BUILD)/designs/%/binding.h: $(RTL_SOURCES) sim/dut/bind.sh sim/dut/designs.mk | check-tools
	$(call announce,VERILATE,$*)
	@rm -rf $(@D) && mkdir -p $(@D)
	$(Q)$(VERILATOR) $(VERILATOR_FLAGS) --Mdir $(@D) --prefix V$* \
		$(addprefix -GLanes=,$(call design_lanes,$*)) $(wildcard rtl/*/$(call design_top,$*).sv)
	$(Q)sim/dut/bind.sh $(@D) $* $(DESIGN_EVAL)

$(BUILD)/designs/%/fast.o: $(BUILD)/designs/%/binding.h $(ADAPTER)
	$(call announce,CXX,$*)
	$(Q)$(DESIGN_COMPILE) $(DESIGN_CXXFLAGS) -I$(@D) -c $(@D)/fast.cpp -o $@

$(BUILD)/designs/%/slow.o: $(BUILD)/designs/%/binding.h
	$(Q)$(DESIGN_COMPILE) -O0 -c $(@D)/slow.cpp -o $@

$(BUILD)/designs/runtime/%.o: $(VERILATOR_INCLUDE)/%.cpp
	$(call announce,CXX,$(<F))
	@mkdir -p $(@D)
	$(Q)$(DESIGN_COMPILE) $(if $(findstring fst,$*),-O1,$(DESIGN_CXXFLAGS)) -c $< -o $@

DESIGN_OBJECTS := $(foreach part,fast slow,$(DESIGNS:%=$(BUILD)/designs/%/$(part).o)) \
	$(patsubst %,$(BUILD)/designs/runtime/%.o,verilated verilated_threads verilated_fst_c)
$(BUILD)/libsim.a $(SANITIZE)/libsim.a: $(DESIGN_OBJECTS)
SIM_LIBS += -pthread -ldl

$(BUILD)/generated/designs.inc: sim/dut/designs.mk
	@mkdir -p $(@D)
	@printf 'DESIGN(%s)\n' $(DESIGNS) >$@
$(call all_objects,sim/dut/builtin.c): $(BUILD)/generated/designs.inc
GENERATED += $(BUILD)/generated/designs.inc

# The adapter as C strings, for designs that are compiled at run time.
$(BUILD)/generated/adapter_files.inc: $(addprefix sim/dut/,adapter.cpp design.h guard.hpp bind.sh)
	@mkdir -p $(@D)
	@for file in $^; do \
		printf '{"%s",\n' "$${file##*/}"; sed 's/[\\"?]/\\&/g; s/.*/"&\\n"/' "$$file"; echo '},'; \
	done >$@
$(call all_objects,sim/dut/verilate.c): $(BUILD)/generated/adapter_files.inc
GENERATED += $(BUILD)/generated/adapter_files.inc
