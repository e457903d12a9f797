# How C is compiled. Every object exists in two flavours: as users get it, under $(BUILD), and
# with ASan and UBSan for the tests, under $(SANITIZE).
BUILD ?= build
SANITIZE := $(BUILD)/sanitize

CFLAGS ?= -O2 -g
WARNINGS := -Wall -Wextra -Wconversion -Wshadow -Wstrict-prototypes -Wmissing-prototypes \
	-Wno-format-truncation $(if $(WERROR),-Werror)
C_DIALECT := -std=c11 -D_XOPEN_SOURCE=700 -D_FILE_OFFSET_BITS=64
SANITIZERS := -fsanitize=address,undefined -fno-sanitize-recover=all -fno-omit-frame-pointer

PKG_CONFIG ?= pkg-config
VERILATOR ?= verilator
package_cflags = $(patsubst -I%,-isystem %,$(shell $(PKG_CONFIG) --cflags $1 2>/dev/null))
package_libs = $(shell $(PKG_CONFIG) --libs $1 2>/dev/null)

# Folders add to INCLUDES for their own objects, so the model cannot see the harness.
INCLUDES = -Imodel/include -Imodel -I$(BUILD)/generated
COMPILE = $(CC) $(C_DIALECT) $(WARNINGS) $(INCLUDES) $(CPPFLAGS) -MMD -MP

# V=1 shows the commands.
Q := $(if $(V),,@)
announce = $(if $(V),,@printf '  %-9s %s\n' '$1' '$2')

$(BUILD)/objects/%.o: %.c
	$(call announce,CC,$<)
	@mkdir -p $(@D)
	$(Q)$(COMPILE) $(CFLAGS) -fPIC -fno-semantic-interposition -c $< -o $@

$(SANITIZE)/objects/%.o: %.c
	$(call announce,CC-ASAN,$<)
	@mkdir -p $(@D)
	$(Q)$(COMPILE) -O1 -g1 $(SANITIZERS) -c $< -o $@

objects = $(patsubst %.c,$(BUILD)/objects/%.o,$1)
sanitized_objects = $(patsubst %.c,$(SANITIZE)/objects/%.o,$1)
all_objects = $(call objects,$1) $(call sanitized_objects,$1)

# Appending (q) keeps members of the same name from different folders.
define archive
	@rm -f $@
	$(Q)$(AR) qcs $@ $(filter %.o,$^)
endef

-include $(shell find $(BUILD)/objects $(SANITIZE)/objects -name '*.d' 2>/dev/null)
