# The capture readers take xz, and FST through GTKWave's library. Verilator's tracing runtime in
# libsim.a holds that library whole, so any file under sim/ or tests/ can include <fstapi.h>.
LZMA_CFLAGS := $(call package_cflags,liblzma)
CAPTURE_INCLUDES = -isystem $(VERILATOR_INCLUDE)/gtkwave $(LZMA_CFLAGS)
$(foreach flavour,$(BUILD) $(SANITIZE),$(flavour)/objects/sim/%.o $(flavour)/objects/tests/%.o): \
	INCLUDES += $(CAPTURE_INCLUDES)
LINT_INCLUDES += $(CAPTURE_INCLUDES)
SIM_LIBS += $(call package_libs,liblzma)
