# The mutation campaign: docs/verification.md explains it. edp_settings is worked out at
# elaboration, where no fault can be switched on, and no built-in design holds it.
MUTATE_SEED ?= 1
MUTATE_PERCENT ?= 40
MUTATION := $(BUILD)/mutation/seed-$(MUTATE_SEED)-$(MUTATE_PERCENT)
MUTATED_RTL := $(patsubst %,$(MUTATION)/%,$(filter-out %/edp_settings.sv,$(RTL_SOURCES)))
MUTATED_DESIGNS := $(foreach part,fast slow,$(DESIGNS:%=$(MUTATION)/designs/%/$(part).o))

# The listed survivors run apart from the rest, since one of them can hide another fault.
MUTANT_SETS := listed unlisted

.PHONY: mutate $(MUTANT_SETS:%=mutate-%)
mutate: $(MUTANT_SETS:%=mutate-%) ## try RTL mutants against regress --quick; resumes; MUTATE_SEED=N for others
	$(Q)cat $(MUTANT_SETS:%=$(MUTATION)/%.journal) >$(MUTATION)/journal.tsv
	$(Q)awk -f tests/mutation/score.awk tests/mutation/survivors.txt $(MUTATION)/journal.tsv \
		$(MUTATION)/mutants.tsv

$(MUTANT_SETS:%=mutate-%): mutate-%: $(MUTATION)/%.tsv
	$(Q)cd $(MUTATION) && { test ! -s $*.tsv || ./campaign $*.tsv $*.journal; }

# Other tests or other mutants start a new journal.
$(MUTANT_SETS:%=$(MUTATION)/%.tsv): $(MUTATION)/%.tsv: tests/mutation/survivors.txt \
		$(MUTATION)/mutants.tsv $(MUTATION)/campaign
	$(Q)awk -v set=$* 'NR == FNR { listed[$$1]; next } ($$1 in listed) == (set == "listed")' \
		$< $(MUTATION)/mutants.tsv >$@
	@: >$(@D)/$*.journal

$(MUTATION)/rtl/%.sv: rtl/%.sv tests/mutation/tokens.awk tests/mutation/mutate.awk
	@mkdir -p $(@D)
	$(Q)awk -v seed=$(MUTATE_SEED) -v percent=$(MUTATE_PERCENT) -v list=$@.tsv \
		$(addprefix -f ,$(filter %.awk,$^)) $< >$@

$(MUTATION)/mutants.tsv: $(MUTATED_RTL)
	$(Q)cat $(^:=.tsv) >$@

$(MUTATION)/designs/%/binding.h: $(MUTATED_RTL) sim/dut/bind.sh | check-tools
	$(call announce,MUTATE,$*)
	@rm -rf $(@D) && mkdir -p $(@D)
	$(Q)$(VERILATOR) $(addprefix -y $(MUTATION)/,$(RTL_FOLDERS)) $(VERILATOR_FLAGS) -Wno-lint \
		--Mdir $(@D) --prefix V$* $(addprefix -GLanes=,$(call design_lanes,$*)) \
		$(filter %/$(call design_top,$*).sv,$^)
	$(Q)sim/dut/bind.sh $(@D) $* $(DESIGN_EVAL)

$(MUTATION)/designs/%/fast.o: $(MUTATION)/designs/%/binding.h $(ADAPTER)
	$(Q)$(DESIGN_COMPILE) -O1 -I$(@D) -c $(@D)/fast.cpp -o $@

$(MUTATION)/designs/%/slow.o: $(MUTATION)/designs/%/binding.h
	$(Q)$(DESIGN_COMPILE) -O0 -c $(@D)/slow.cpp -o $@

# The mutated designs come first, and so stand in for those in the archive.
$(MUTATION)/campaign: $(call objects,tests/mutation/campaign.c) $(MUTATED_DESIGNS) \
		$(BUILD)/libsim.a $(BUILD)/libpanelsim.a
	$(call announce,LINK,$@)
	$(Q)$(CXX) $(LDFLAGS) $^ $(SIM_LIBS) -Wl,--wrap=ps_diagnose -o $@
