  // The stored words, a clock, a reset of several cycles, and ample time for all words.
  logic [`WORD_BITS-1:0] stored[`WORDS];
  logic clk = 0, rst_n = 1;
  always #5 clk = ~clk;
  initial begin
    $readmemh("stored.hex", stored);
    #1 rst_n = 0;
    #51 rst_n = 1;
    repeat (4 * `WORDS) @(posedge clk);
    $finish;
  end
