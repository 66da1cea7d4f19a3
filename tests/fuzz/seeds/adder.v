`timescale 1ns / 1ps
// Both styles of port list, vectors, and each kind of connection.
module half(input a, b, output wire s, output c);
  xor #1 g1(s, a, b), g2(t, a, 1'b1);
  assign c = ~(a & b) | (a ~^ b);
endmodule
module slow(q, d); output reg q; input d; parameter N = 2;
  always @(posedge d) begin q <= d + 1; end
endmodule
(* top *) module adder(x, y, \sum[0] );
  input [3:0] x; input [0:1] y; output \sum[0] ;
  wire [7:4] w; supply0 gnd; wire v = x[0];
  half h1(.a(x[0]), .b(y[1]), .s(\sum[0] ), .c());
  half h2(x[1], , w[5], w[4]); /* by order */
  slow #(.N(3)) s(w[6], x[2]);
  cell u(.D({x[3:2], {2{y[0]}}, 4'hA}), .Q(w[7]));
  nmos (v, gnd, x[3]); not (p, q, v);
  assign {m, n} = x[2:1];
endmodule
