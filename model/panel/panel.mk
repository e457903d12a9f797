# The built-in panels become string constants: {"PART", "text of PART.ini"}.
PANEL_FILES := $(sort $(wildcard model/panel/builtin/*.ini))

$(BUILD)/generated/builtin_panels.inc: $(PANEL_FILES) model/panel/builtin
	$(call announce,EMBED,model/panel/builtin)
	@mkdir -p $(@D)
	$(Q)for file in $(PANEL_FILES); do \
		printf '{"%s",\n' "$$(basename "$$file" .ini)"; \
		od -An -v -tx1 "$$file" | sed 's/  *\([0-9a-f]\)/\\x\1/g; s/ //g; s/.*/"&"/'; \
		echo '},'; \
	done >$@

$(call all_objects,model/panel/panel.c): $(BUILD)/generated/builtin_panels.inc
GENERATED += $(BUILD)/generated/builtin_panels.inc
