# The capture readers take xz, and Verilator's copy of GTKWave's FST library. Any object under sim/
# or tests/ can include "fstapi.h"; the library's reader and writer are both in libsim.a.
FST_FOLDER := $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include/gtkwave
FST_OBJECTS := $(addprefix $(BUILD)/objects/fst/,fstapi.o fastlz.o lz4.o)

INCLUDES_FOR_CAPTURES := -isystem $(FST_FOLDER) $(call package_cflags,liblzma)
$(foreach flavour,$(BUILD) $(SANITIZE),$(flavour)/objects/sim/%.o $(flavour)/objects/tests/%.o): \
	INCLUDES += $(INCLUDES_FOR_CAPTURES)
LINT_INCLUDES += $(INCLUDES_FOR_CAPTURES)
SIM_LIBS += $(call package_libs,liblzma)

# Not our code: no warnings and no sanitizers.
$(BUILD)/objects/fst/%.o: $(FST_FOLDER)/%.c
	$(call announce,CC,$(<F))
	@mkdir -p $(@D)
	$(Q)$(CC) -w -D_GNU_SOURCE -D_FILE_OFFSET_BITS=64 -DFST_CONFIG_INCLUDE='"fst_config.h"' \
		$(CPPFLAGS) $(CFLAGS) -fPIC -c $< -o $@

$(BUILD)/libsim.a $(SANITIZE)/libsim.a: $(FST_OBJECTS)
