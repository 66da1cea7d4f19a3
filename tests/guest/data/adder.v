module half(input [1:0] a, output sum, output carry);
  assign sum = a[0] ^ a[1];
  assign carry = ~(~a[0] | ~a[1]);
endmodule

module adder(a, y);
  parameter width = 2;
  input a;
  output y;
  wire [3:0] w = {2{2'b1x}};
  half first(.a({a, w[1]}), .sum(n), .carry());
  nor #1 (y, n, a);
  unknown rest(w);
endmodule
