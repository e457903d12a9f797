# The capture readers take xz, and FST through GTKWave's library; any file under sim/ or tests/ can
# include <fstapi.h>. Verilator's tracing runtime holds that library whole, except in recent
# versions, which write FST by other means. It is then taken from an older one, such as Debian's.
OWN_FST_FOLDER := $(wildcard $(shell $(VERILATOR) --getenv VERILATOR_ROOT 2>/dev/null)/include/gtkwave)
FST_FOLDER ?= $(or $(OWN_FST_FOLDER),/usr/share/verilator/include/gtkwave)
CAPTURE_INCLUDES := -isystem $(FST_FOLDER) $(call package_cflags,liblzma)
$(foreach flavour,$(BUILD) $(SANITIZE),$(flavour)/objects/sim/%.o $(flavour)/objects/tests/%.o): \
	INCLUDES += $(CAPTURE_INCLUDES)
LINT_INCLUDES += $(CAPTURE_INCLUDES)
SIM_PACKAGES += liblzma
SIM_LIBS += $(call package_libs,liblzma)

.PHONY: check-fst
check-fst:
	@test -f '$(FST_FOLDER)/fstapi.h' || { echo "GTKWave's FST sources (fstapi.h) are needed." \
		"Run 'make setup', or set FST_FOLDER." >&2; exit 1; }
$(call objects,sim/capture/fst.c): | check-fst

ifeq ($(OWN_FST_FOLDER),)
$(BUILD)/libsim.a $(SANITIZE)/libsim.a: $(patsubst %,$(BUILD)/fst/%.o,fstapi fastlz lz4)
SIM_LIBS += -llz4

$(BUILD)/fst/%.o: | check-fst
	@mkdir -p $(@D)
	$(Q)$(CC) -O2 -w -DFST_CONFIG_INCLUDE='"fst_config.h"' -c $(FST_FOLDER)/$*.c -o $@
endif
