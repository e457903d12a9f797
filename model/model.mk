MODEL_PACKAGES := libpng inih
MODEL_SOURCES := $(wildcard model/*/*.c model/*/*/*.c)
MODEL_CFLAGS := $(call package_cflags,$(MODEL_PACKAGES))
MODEL_LIBS := $(call package_libs,$(MODEL_PACKAGES)) -lm

include $(wildcard model/*/*.mk)

INCLUDES += $(MODEL_CFLAGS)

$(BUILD)/libpanelsim.a: $(call objects,$(MODEL_SOURCES))
	$(archive)

$(SANITIZE)/libpanelsim.a: $(call sanitized_objects,$(MODEL_SOURCES))
	$(archive)
