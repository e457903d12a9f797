# One libFuzzer program serves every reader; each has its own seeds and corpus. It needs clang and
# libclang-rt-dev, and for the FST seeds GTKWave's vcd2fst.
FUZZ := $(BUILD)/fuzz
FUZZ_READERS ?= vectors vcd csv fst packed
FUZZ_SECONDS ?= 600
FUZZ_CC ?= clang
FUZZ_FLAGS := -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
FUZZ_SOURCES := tests/fuzz/capture_fuzzer.c $(wildcard sim/capture/*.c)
FUZZ_FST_OBJECTS := $(patsubst %,$(BUILD)/designs/runtime/%.o,verilated verilated_threads verilated_fst_c)

$(FUZZ)/objects/%.o: %.c $(wildcard sim/capture/*.h model/include/panelsim/*.h)
	$(call announce,CC-FUZZ,$<)
	@mkdir -p $(@D)
	$(Q)$(FUZZ_CC) $(C_DIALECT) $(INCLUDES) $(SIM_INCLUDES) $(CAPTURE_INCLUDES) $(FUZZ_FLAGS) \
		-fsanitize=fuzzer-no-link -c $< -o $@

$(FUZZ)/capture_fuzzer: $(FUZZ_SOURCES:%.c=$(FUZZ)/objects/%.o) $(FUZZ_FST_OBJECTS) \
		$(BUILD)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(FUZZ_CC) $(FUZZ_FLAGS) -fsanitize=fuzzer $^ $(SIM_LIBS) -lstdc++ -o $@

.PHONY: fuzz
fuzz: $(FUZZ)/capture_fuzzer ## fuzz each capture reader for FUZZ_SECONDS (600); needs clang
	@tests/fuzz/run.sh $(FUZZ) $(FUZZ_SECONDS) $(FUZZ_READERS)
