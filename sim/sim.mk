# The harness is an archive, so that a unit test links only the part that it uses.
SIM_PACKAGES := jansson zlib libmd
SIM_SOURCES := $(filter-out sim/cli/main.c,$(wildcard sim/*/*.c sim/*/*/*.c))
SIM_INCLUDES := -Isim $(call package_cflags,$(SIM_PACKAGES))
SIM_LIBS := $(call package_libs,$(SIM_PACKAGES)) $(MODEL_LIBS)

$(BUILD)/objects/sim/%.o $(SANITIZE)/objects/sim/%.o: INCLUDES += $(SIM_INCLUDES)

# These loops run for every bit time, and want the vectorizer.
$(call objects,$(addprefix sim/harness/,rig.c sampler.c stream.c)): CFLAGS += -O3

# Each file in sim/commands is one command.
COMMANDS := $(sort $(basename $(notdir $(wildcard sim/commands/*.c))))
$(BUILD)/generated/commands.inc: sim/commands
	@mkdir -p $(@D)
	@printf 'COMMAND(%s)\n' $(COMMANDS) >$@
$(call all_objects,sim/cli/main.c): $(BUILD)/generated/commands.inc
GENERATED += $(BUILD)/generated/commands.inc

$(BUILD)/libsim.a: $(call objects,$(SIM_SOURCES))
	$(archive)

$(SANITIZE)/libsim.a: $(call sanitized_objects,$(SIM_SOURCES))
	$(archive)

# Other fragments add objects to the two archives, and libraries to SIM_LIBS.
$(BUILD)/panelsim: $(call objects,sim/cli/main.c) $(BUILD)/libsim.a $(BUILD)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(CXX) $(LDFLAGS) $^ $(SIM_LIBS) -o $@

$(SANITIZE)/panelsim: $(call sanitized_objects,sim/cli/main.c) $(SANITIZE)/libsim.a \
		$(SANITIZE)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(CXX) $(SANITIZERS) $^ $(SIM_LIBS) -o $@

.PHONY: check-tools
check-tools:
	@$(VERILATOR) --version 2>/dev/null | grep -qvE '^Verilator ([0-4]\.|5\.00[0-5])' || \
		{ echo "Verilator 5.006 or later is needed. Run 'make setup', or set VERILATOR." >&2; exit 1; }
	@$(PKG_CONFIG) --exists $(MODEL_PACKAGES) $(SIM_PACKAGES) || \
		{ echo "One of $(MODEL_PACKAGES) $(SIM_PACKAGES) is missing. Run 'make setup'." >&2; exit 1; }
$(call objects,sim/cli/main.c $(SIM_SOURCES)): | check-tools
