# One module a file, named as the file. Vendor cells need their vendor's library, so they stay out.
RTL_SOURCES := $(sort $(filter-out rtl/vendor/%,$(wildcard rtl/*/*.sv)))
RTL_FOLDERS := $(sort $(patsubst %/,%,$(dir $(RTL_SOURCES))))
RTL_MODULES := $(basename $(notdir $(RTL_SOURCES)))

.PHONY: lint-rtl lint-rtl-list
lint: lint-rtl
lint-rtl: lint-rtl-list $(RTL_MODULES:%=$(BUILD)/lint/rtl/%.ok) ## read each module with Verilator, Icarus and Yosys

lint-rtl-list:
	$(Q)printf '%s\n' $(RTL_SOURCES:rtl/%=%) | diff -u rtl/panelsim.f - || \
		{ echo 'rtl/panelsim.f must list every RTL source: apply the difference above'; exit 1; }

$(BUILD)/lint/rtl/%.ok: $(RTL_SOURCES) tests/lint/rtl.sh
	$(call announce,LINT,$*)
	@mkdir -p $(@D)
	$(Q)VERILATOR='$(VERILATOR)' tests/lint/rtl.sh $* $(RTL_SOURCES)
	@touch $@
