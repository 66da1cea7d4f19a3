// A UART with 8 data bits, no parity and one stop bit; a bit lasts 16 clock cycles.
module uart(input clock, reset, send, rx, input [7:0] tx_data,
            output tx, busy, output reg ready, output reg [7:0] rx_data);
  reg [8:0] tx_shift;
  reg [3:0] tx_left, tx_phase;
  assign busy = tx_left != 0, tx = tx_shift[0];
  always @(posedge clock)
    if (reset) begin
      tx_shift <= 9'h1ff; tx_left <= 0; tx_phase <= 0;
    end else if (!busy) begin
      if (send) begin tx_shift <= {tx_data, 1'b0}; tx_left <= 10; end
    end else begin
      tx_phase <= tx_phase + 1;
      if (tx_phase == 15) begin tx_shift <= {1'b1, tx_shift[8:1]}; tx_left <= tx_left - 1; end
    end

  reg [1:0] rx_sync;
  reg [3:0] rx_left, rx_phase;
  always @(posedge clock) begin
    rx_sync <= {rx_sync[0], rx};
    ready <= 0;
    if (reset) rx_left <= 0;
    else if (rx_left == 0) begin
      rx_phase <= 8;
      if (!rx_sync[1]) rx_left <= 10;
    end else begin
      rx_phase <= rx_phase + 1;
      if (rx_phase == 15) begin
        rx_left <= rx_left - 1;
        if (rx_left == 1) ready <= rx_sync[1];
        else rx_data <= {rx_sync[1], rx_data[7:1]};
      end
    end
  end
endmodule
