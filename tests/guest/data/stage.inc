.subckt stage a b
R1 a n 4k7
Q1 b n vdd n
.ends
