// Reads the sink's training status and its requests out of DPCD 200h..207h. No registers.
module lane_status #(
  parameter int Lanes = 2
) (
  input  logic [63:0]        dpcd_i,       // 200h in bits 7:0
  output logic               recovered_o,  // every lane has its clock
  output logic               trained_o,    // and is equalised, locked and aligned
  output logic [2*Lanes-1:0] swing_o,
  output logic [2*Lanes-1:0] emphasis_o    // cut so that swing + emphasis is at most 3
);
  localparam int StatusBit  = 16;  // 202h: a nibble for each lane
  localparam int AlignedBit = 32;  // 204h
  localparam int RequestBit = 48;  // 206h: a nibble for each lane

  logic [Lanes-1:0] recovered, trained;
  logic             unused_fields;

  for (genvar lane = 0; lane < Lanes; lane++) begin : g_lane
    logic [1:0] swing, emphasis;

    assign {emphasis, swing}     = dpcd_i[RequestBit+4*lane+:4];
    assign swing_o[2*lane+:2]    = swing;
    assign emphasis_o[2*lane+:2] = emphasis > ~swing ? ~swing : emphasis;
    assign recovered[lane]       = dpcd_i[StatusBit+4*lane];
    assign trained[lane]         = &dpcd_i[StatusBit+4*lane+:3];
  end

  assign recovered_o   = &recovered;
  assign trained_o     = &trained && dpcd_i[AlignedBit];
  assign unused_fields = ^dpcd_i;
endmodule
