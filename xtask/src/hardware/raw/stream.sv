// Sends the stored words through the decoder and then the encoder, and prints what each gives.
// The source knows nothing of the reset, and offers its first word from the start.
module bench;
  `include "clocked.svh"
  logic [`WORD_BITS-1:0] data, encoded;
  logic is_ready, data_valid, data_ready, data_last, encoded_valid;
  logic [1:0] flags;
  int sent = 0;

  ecc_stream_dec decoder (
    .clk_i(clk), .rst_ni(rst_n), .m_axis_tuser(flags), .framing_error_o(),
    .s_axis_tdata(stored[sent]), .s_axis_tvalid(sent < `WORDS), .s_axis_tready(is_ready),
    .s_axis_tlast((sent + 1) % `BLOCK_WORDS == 0),
    .m_axis_tdata(data), .m_axis_tvalid(data_valid), .m_axis_tready(data_ready), .m_axis_tlast(data_last)
  );
  ecc_stream_enc encoder (
    .clk_i(clk), .rst_ni(rst_n), .framing_error_o(),
    .s_axis_tdata(data), .s_axis_tvalid(data_valid), .s_axis_tready(data_ready), .s_axis_tlast(data_last),
    .m_axis_tdata(encoded), .m_axis_tvalid(encoded_valid), .m_axis_tready(1'b1), .m_axis_tlast()
  );

  always @(posedge clk) begin
    if (is_ready && sent < `WORDS) sent <= sent + 1;
    if (data_valid && flags !== 0) $fatal(1, "a clean block is flagged");
    if (data_valid && data_ready) $display("data %h", data);
    if (encoded_valid) $display("word %h", encoded);
  end
endmodule
