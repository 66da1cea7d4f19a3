// A counter that is written as behavior, so it must be synthesized before circgraph reads it.
module counter(input clock, output reg [3:0] count);
  always @(posedge clock) count <= count + 1;
endmodule
