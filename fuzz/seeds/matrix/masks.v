module enc (input [7:0] d, output [2:0] c);
  assign c[2] = ^(d & 8'h0E);
  assign c[0] = ^(d & 8'h5_B);
  assign c[1] = ^(d & 8'b1010_1101);
endmodule
