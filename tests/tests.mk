# tests/model and tests/sim mirror the sources: each *_test.c is a Check program. The other C
# files under them and under tests/support are helpers that any suite may link.
UNIT_SOURCES := $(sort $(shell find tests/model tests/sim -name '*_test.c' 2>/dev/null))
TEST_HELPERS := $(shell find tests/support tests/model tests/sim -name '*.c' ! -name '*_test.c' \
	2>/dev/null)
UNIT_PROGRAMS := $(UNIT_SOURCES:%.c=$(SANITIZE)/%)
COMMAND_TESTS := $(sort $(wildcard tests/*/*.bats))
TEST_INCLUDES := -Itests $(SIM_INCLUDES) $(call package_cflags,check)

$(BUILD)/objects/tests/%.o $(SANITIZE)/objects/tests/%.o: INCLUDES += $(TEST_INCLUDES)

$(SANITIZE)/libtests.a: $(call sanitized_objects,$(TEST_HELPERS))
	$(archive)

define link_suite
	$(call announce,LINK,$@)
	@mkdir -p $(@D)
	$(Q)$(CXX) $(SANITIZERS) $^ $1 $(call package_libs,check libmd) -o $@
endef

$(SANITIZE)/tests/model/%_test: $(SANITIZE)/objects/tests/model/%_test.o $(SANITIZE)/libtests.a \
		$(SANITIZE)/libpanelsim.a
	$(call link_suite,$(MODEL_LIBS))

$(SANITIZE)/tests/sim/%_test: $(SANITIZE)/objects/tests/sim/%_test.o $(SANITIZE)/libtests.a \
		$(SANITIZE)/libsim.a $(SANITIZE)/libpanelsim.a
	$(call link_suite,$(SIM_LIBS))

.PHONY: test
test: all $(SANITIZE)/panelsim $(UNIT_PROGRAMS) ## run all tests; ONLY=text picks files by name
	@BUILD=$(BUILD) ONLY='$(ONLY)' tests/run.sh $(COMMAND_TESTS) $(UNIT_PROGRAMS)
