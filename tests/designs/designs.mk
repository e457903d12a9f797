# The designs that stand in for users' RTL, in the tests and in the manual.
USER_DESIGNS := $(wildcard tests/designs/*/*_tx.*v tests/designs/*/playback.sv docs/examples/*/*_tx.v)

.PHONY: lint-user-designs
lint: lint-user-designs
lint-user-designs:
	$(Q)for design in $(USER_DESIGNS); do \
		$(VERILATOR) --lint-only -Wall -DMAPPING $(addprefix -y ,$(RTL_FOLDERS)) \
			-y "$${design%/*}" -I"$${design%/*}/include" "$$design" || exit; \
	done
