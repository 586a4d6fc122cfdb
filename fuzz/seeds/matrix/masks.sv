localparam logic [7:0] M [2:0] = '{8'h0E, 8'hAD, 8'h5B};
