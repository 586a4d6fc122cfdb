// Lets the scrubber read the stored words once, and prints each as it is read.
module bench;
  `include "clocked.svh"
  logic [`WORD_BITS-1:0] word;
  logic [$clog2(`WORDS)-1:0] address;
  logic is_requested, corrected, uncorrectable;
  int reads = 0;

  ecc_scrub #(.BLOCKS(`WORDS / `BLOCK_WORDS)) scrubber (
    .clk_i(clk), .rst_ni(rst_n), .enable_i(1'b1), .idle_o(), .req_o(is_requested), .gnt_i(1'b1),
    .we_o(), .addr_o(address), .wdata_o(), .rdata_i(word),
    .corrected_o(corrected), .uncorrectable_o(uncorrectable), .block_o()
  );

  always @(posedge clk) begin
    if (corrected || uncorrectable) $fatal(1, "a clean block is flagged");
    if (is_requested) begin
      word <= stored[address];
      reads <= reads + 1;
      if (reads < `WORDS) $display("word %h", stored[address]);
    end
  end
endmodule
