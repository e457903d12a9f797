// Reads the first EDID block through an aux_master, checks it, and keeps it in a RAM.
module edid_reader (
  input  logic        clk_i,
  input  logic        rst_ni,
  input  logic        request_i,      // high until done_o
  input  logic        give_up_i,      // stop after the transaction under way
  output logic        done_o,         // one clock
  output logic        valid_o,        // header and checksum were good; 0 while reading
  input  logic [6:0]  address_i,
  output logic [7:0]  data_o,         // one clock after address_i
  output logic        aux_request_o,  // to I2C address 50h; a write sends 00h
  output logic [3:0]  aux_command_o,
  output logic [3:0]  aux_length_o,
  input  logic        aux_done_i,
  input  logic        aux_failed_i,
  input  logic [63:0] aux_data_i
);
  localparam logic [63:0] Header      = 64'h00ff_ffff_ffff_ff00;
  localparam logic [1:0]  LastAttempt = 2'd2;

  localparam logic [3:0] I2cWrite = 4'h0;
  localparam logic [3:0] I2cRead  = 4'h1;
  localparam logic [3:0] Mot      = 4'h4;  // middle of transaction: no I2C stop follows

  localparam logic [2:0] Idle   = 3'd0;
  localparam logic [2:0] Rewind = 3'd1;
  localparam logic [2:0] Read   = 3'd2;
  localparam logic [2:0] Store  = 3'd3;
  localparam logic [2:0] Close  = 3'd4;
  localparam logic [2:0] Done   = 3'd5;

  logic [2:0] state_q;
  logic [1:0] attempt_q;
  logic [7:0] stored_q;  // bytes, up to 128
  logic [7:0] sum_q, next_byte;
  logic       header_q, good;

  assign next_byte     = aux_data_i[{stored_q[2:0], 3'b0}+:8];
  assign good          = stored_q[7] && header_q && sum_q == '0;
  assign done_o        = state_q == Done;
  assign aux_request_o = state_q == Rewind || state_q == Read || state_q == Close;
  assign aux_command_o = state_q == Rewind ? I2cWrite | Mot
                       : state_q == Read ? I2cRead | Mot : I2cRead;
  assign aux_length_o  = state_q == Rewind ? 4'd1 : state_q == Read ? 4'd8 : 4'd0;

  always_ff @(posedge clk_i or negedge rst_ni) begin
    if (!rst_ni) begin
      state_q <= Idle;
      {valid_o, attempt_q, stored_q, sum_q, header_q} <= '0;
    end else if (aux_done_i && aux_request_o && give_up_i) begin
      state_q <= Done;
    end else begin
      case (state_q)
        Idle: if (request_i) begin
          state_q              <= Rewind;
          {valid_o, attempt_q} <= '0;
        end
        Rewind: begin
          {stored_q, sum_q} <= '0;
          if (aux_done_i) state_q <= aux_failed_i ? Close : Read;
        end
        Read: if (aux_done_i) state_q <= aux_failed_i ? Close : Store;
        Store: begin
          if (stored_q == '0) header_q <= aux_data_i == Header;
          sum_q    <= sum_q + next_byte;
          stored_q <= stored_q + 1'b1;
          if (&stored_q[2:0]) state_q <= &stored_q[6:3] ? Close : Read;
        end
        Close: if (aux_done_i) begin
          state_q   <= good || attempt_q == LastAttempt ? Done : Rewind;
          valid_o   <= good;
          attempt_q <= attempt_q + 1'b1;
        end
        default: state_q <= Idle;
      endcase
    end
  end

  logic [7:0] block_q[128];

  always_ff @(posedge clk_i) begin
    if (state_q == Store) block_q[stored_q[6:0]] <= next_byte;
    data_o <= block_q[address_i];
  end
endmodule
