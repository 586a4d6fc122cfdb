// Decodes each stored word, encodes its data again, and prints that.
module bench;
  logic [`WORD_BITS-1:0] stored[`WORDS], word, encoded;
  logic [`DATA_BITS-1:0] data;
  logic corrected, uncorrectable;

  ecc_dec decoder (
    .code_i(word), .data_o(data), .syndrome_o(), .corrected_o(corrected), .uncorrectable_o(uncorrectable)
  );
  ecc_enc encoder (.data_i(data), .code_o(encoded));

  initial begin
    $readmemh("stored.hex", stored);
    for (int at = 0; at < `WORDS; at++) begin
      word = stored[at];
      #1 if (corrected || uncorrectable) $fatal(1, "a clean block is flagged");
      $display("word %h", encoded);
    end
  end
endmodule
