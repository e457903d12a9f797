# The diagnosis's property tests at length, and so without the sanitizers.
DIAGNOSIS_ROUNDS ?= 10
DIAGNOSIS_SOURCES := tests/model/diagnose/properties_test.c tests/model/diagnose/damage.c \
	tests/model/receiver/tape.c tests/support/suite.c

$(BUILD)/diagnosis-campaign: $(call objects,$(DIAGNOSIS_SOURCES)) $(BUILD)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(CC) $(LDFLAGS) $^ $(MODEL_LIBS) $(call package_libs,check) -o $@

.PHONY: diagnosis-campaign
diagnosis-campaign: $(BUILD)/diagnosis-campaign ## name random faults, DIAGNOSIS_ROUNDS (10) rounds
	@PANELSIM_ROUNDS=$(DIAGNOSIS_ROUNDS) $<
