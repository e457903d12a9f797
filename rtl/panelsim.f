common/reset_sync.sv
common/serializer.sv
lvds/lvds_tx.sv
lvds/lvds_tx_core.sv
