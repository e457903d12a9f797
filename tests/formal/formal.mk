# Every tests/formal/NAME_proof.sv is a proof; `make formal-NAME` runs one.
PROOFS := $(patsubst tests/formal/%_proof.sv,formal-%,$(sort $(wildcard tests/formal/*_proof.sv)))

.PHONY: formal $(PROOFS)
formal: $(PROOFS) ## run all proofs, and see each fail on broken designs

$(PROOFS): formal-%:
	@tests/formal/prove.sh tests/formal/$*_proof.sv $(BUILD)/formal
