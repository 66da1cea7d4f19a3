<?xml version="1.0" encoding="UTF-8"?>
<!-- Common 74-series parts in their DIP packages, named without the letters of a logic family.
     Each costs 1, so the total cost counts packages; copy this file to put in your own prices. -->
<circgraph-modules version="2">
  <module name="7400" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NAND" inputs="1 2" output="3"/>
    <slot function="NAND" inputs="4 5" output="6"/>
    <slot function="NAND" inputs="9 10" output="8"/>
    <slot function="NAND" inputs="12 13" output="11"/>
  </module>
  <module name="7402" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NOR" inputs="2 3" output="1"/>
    <slot function="NOR" inputs="5 6" output="4"/>
    <slot function="NOR" inputs="8 9" output="10"/>
    <slot function="NOR" inputs="11 12" output="13"/>
  </module>
  <module name="7404" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NOT" inputs="1" output="2"/>
    <slot function="NOT" inputs="3" output="4"/>
    <slot function="NOT" inputs="5" output="6"/>
    <slot function="NOT" inputs="9" output="8"/>
    <slot function="NOT" inputs="11" output="10"/>
    <slot function="NOT" inputs="13" output="12"/>
  </module>
  <module name="7408" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="AND" inputs="1 2" output="3"/>
    <slot function="AND" inputs="4 5" output="6"/>
    <slot function="AND" inputs="9 10" output="8"/>
    <slot function="AND" inputs="12 13" output="11"/>
  </module>
  <module name="7410" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NAND" inputs="1 2 13" output="12"/>
    <slot function="NAND" inputs="3 4 5" output="6"/>
    <slot function="NAND" inputs="9 10 11" output="8"/>
  </module>
  <module name="7411" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="AND" inputs="1 2 13" output="12"/>
    <slot function="AND" inputs="3 4 5" output="6"/>
    <slot function="AND" inputs="9 10 11" output="8"/>
  </module>
  <module name="7420" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NAND" inputs="1 2 4 5" output="6"/>
    <slot function="NAND" inputs="9 10 12 13" output="8"/>
  </module>
  <module name="7421" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="AND" inputs="1 2 4 5" output="6"/>
    <slot function="AND" inputs="9 10 12 13" output="8"/>
  </module>
  <module name="7427" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NOR" inputs="1 2 13" output="12"/>
    <slot function="NOR" inputs="3 4 5" output="6"/>
    <slot function="NOR" inputs="9 10 11" output="8"/>
  </module>
  <module name="7430" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NAND" inputs="1 2 3 4 5 6 11 12" output="8"/>
  </module>
  <module name="7432" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="OR" inputs="1 2" output="3"/>
    <slot function="OR" inputs="4 5" output="6"/>
    <slot function="OR" inputs="9 10" output="8"/>
    <slot function="OR" inputs="12 13" output="11"/>
  </module>
  <module name="7434" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="BUF" inputs="1" output="2"/>
    <slot function="BUF" inputs="3" output="4"/>
    <slot function="BUF" inputs="5" output="6"/>
    <slot function="BUF" inputs="9" output="8"/>
    <slot function="BUF" inputs="11" output="10"/>
    <slot function="BUF" inputs="13" output="12"/>
  </module>
  <!-- Two flip-flops, each with its own clock, reset and set -->
  <module name="7474" cost="1" footprint="DIP-14" power="14" ground="7" inverted="1 4 6 8 10 13">
    <slot function="DFF" inputs="2" clock="3" reset="1" set="4" output="5 6"/>
    <slot function="DFF" inputs="12" clock="11" reset="13" set="10" output="9 8"/>
  </module>
  <module name="7486" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="XOR" inputs="1 2" output="3"/>
    <slot function="XOR" inputs="4 5" output="6"/>
    <slot function="XOR" inputs="9 10" output="8"/>
    <slot function="XOR" inputs="12 13" output="11"/>
  </module>
  <!-- Buffers of three states -->
  <module name="74125" cost="1" footprint="DIP-14" power="14" ground="7" inverted="1 4 10 13">
    <slot function="TBUF" inputs="2" enable="1" output="3"/>
    <slot function="TBUF" inputs="5" enable="4" output="6"/>
    <slot function="TBUF" inputs="9" enable="10" output="8"/>
    <slot function="TBUF" inputs="12" enable="13" output="11"/>
  </module>
  <!-- The same, enabled by a high level -->
  <module name="74126" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="TBUF" inputs="2" enable="1" output="3"/>
    <slot function="TBUF" inputs="5" enable="4" output="6"/>
    <slot function="TBUF" inputs="9" enable="10" output="8"/>
    <slot function="TBUF" inputs="12" enable="13" output="11"/>
  </module>
  <module name="74133" cost="1" footprint="DIP-16" power="16" ground="8">
    <slot function="NAND" inputs="1 2 3 4 5 6 7 10 11 12 13 14 15" output="9"/>
  </module>
  <!-- Decoders -->
  <module name="74138" cost="1" footprint="DIP-16" power="16" ground="8" inverted="4 5 7 9 10 11 12 13 14 15">
    <slot function="DECODER" inputs="1 2 3 4 5 6" output="15 14 13 12 11 10 9 7"/>
  </module>
  <module name="74139" cost="1" footprint="DIP-16" power="16" ground="8" inverted="1 4 5 6 7 9 10 11 12 15">
    <slot function="DECODER" inputs="2 3 1" output="4 5 6 7"/>
    <slot function="DECODER" inputs="14 13 15" output="12 11 10 9"/>
  </module>
  <!-- Multiplexers -->
  <module name="74151" cost="1" footprint="DIP-16" power="16" ground="8" low="7" inverted="6">
    <slot function="MUX" inputs="4 3 2 1 15 14 13 12 11 10 9" output="5 6"/>
  </module>
  <module name="74153" cost="1" footprint="DIP-16" power="16" ground="8" low="1 15" shared="2 14">
    <slot function="MUX" inputs="6 5 4 3 14 2" output="7"/>
    <slot function="MUX" inputs="10 11 12 13 14 2" output="9"/>
  </module>
  <module name="74157" cost="1" footprint="DIP-16" power="16" ground="8" low="15" shared="1">
    <slot function="MUX" inputs="2 3 1" output="4"/>
    <slot function="MUX" inputs="5 6 1" output="7"/>
    <slot function="MUX" inputs="11 10 1" output="9"/>
    <slot function="MUX" inputs="14 13 1" output="12"/>
  </module>
  <module name="74158" cost="1" footprint="DIP-16" power="16" ground="8" low="15" shared="1" inverted="4 7 9 12">
    <slot function="MUX" inputs="2 3 1" output="4"/>
    <slot function="MUX" inputs="5 6 1" output="7"/>
    <slot function="MUX" inputs="11 10 1" output="9"/>
    <slot function="MUX" inputs="14 13 1" output="12"/>
  </module>
  <!-- Registers with a reset -->
  <module name="74174" cost="1" footprint="DIP-16" power="16" ground="8" shared="1 9" inverted="1">
    <slot function="DFF" inputs="3" clock="9" reset="1" output="2"/>
    <slot function="DFF" inputs="4" clock="9" reset="1" output="5"/>
    <slot function="DFF" inputs="6" clock="9" reset="1" output="7"/>
    <slot function="DFF" inputs="11" clock="9" reset="1" output="10"/>
    <slot function="DFF" inputs="13" clock="9" reset="1" output="12"/>
    <slot function="DFF" inputs="14" clock="9" reset="1" output="15"/>
  </module>
  <module name="74175" cost="1" footprint="DIP-16" power="16" ground="8" shared="1 9" inverted="1 3 6 11 14">
    <slot function="DFF" inputs="4" clock="9" reset="1" output="2 3"/>
    <slot function="DFF" inputs="5" clock="9" reset="1" output="7 6"/>
    <slot function="DFF" inputs="12" clock="9" reset="1" output="10 11"/>
    <slot function="DFF" inputs="13" clock="9" reset="1" output="15 14"/>
  </module>
  <module name="74273" cost="1" footprint="DIP-20" power="20" ground="10" shared="1 11" inverted="1">
    <slot function="DFF" inputs="3" clock="11" reset="1" output="2"/>
    <slot function="DFF" inputs="4" clock="11" reset="1" output="5"/>
    <slot function="DFF" inputs="7" clock="11" reset="1" output="6"/>
    <slot function="DFF" inputs="8" clock="11" reset="1" output="9"/>
    <slot function="DFF" inputs="13" clock="11" reset="1" output="12"/>
    <slot function="DFF" inputs="14" clock="11" reset="1" output="15"/>
    <slot function="DFF" inputs="17" clock="11" reset="1" output="16"/>
    <slot function="DFF" inputs="18" clock="11" reset="1" output="19"/>
  </module>
  <!-- A register with an enable -->
  <module name="74377" cost="1" footprint="DIP-20" power="20" ground="10" shared="1 11" inverted="1">
    <slot function="DFF" inputs="3" clock="11" enable="1" output="2"/>
    <slot function="DFF" inputs="4" clock="11" enable="1" output="5"/>
    <slot function="DFF" inputs="7" clock="11" enable="1" output="6"/>
    <slot function="DFF" inputs="8" clock="11" enable="1" output="9"/>
    <slot function="DFF" inputs="13" clock="11" enable="1" output="12"/>
    <slot function="DFF" inputs="14" clock="11" enable="1" output="15"/>
    <slot function="DFF" inputs="17" clock="11" enable="1" output="16"/>
    <slot function="DFF" inputs="18" clock="11" enable="1" output="19"/>
  </module>
  <!-- Latches -->
  <module name="74373" cost="1" footprint="DIP-20" power="20" ground="10" low="1" shared="11">
    <slot function="DLATCH" inputs="3" clock="11" output="2"/>
    <slot function="DLATCH" inputs="4" clock="11" output="5"/>
    <slot function="DLATCH" inputs="7" clock="11" output="6"/>
    <slot function="DLATCH" inputs="8" clock="11" output="9"/>
    <slot function="DLATCH" inputs="13" clock="11" output="12"/>
    <slot function="DLATCH" inputs="14" clock="11" output="15"/>
    <slot function="DLATCH" inputs="17" clock="11" output="16"/>
    <slot function="DLATCH" inputs="18" clock="11" output="19"/>
  </module>
  <!-- Two banks of buffers of three states -->
  <module name="74244" cost="1" footprint="DIP-20" power="20" ground="10" shared="1 19" inverted="1 19">
    <slot function="TBUF" inputs="2" enable="1" output="18"/>
    <slot function="TBUF" inputs="4" enable="1" output="16"/>
    <slot function="TBUF" inputs="6" enable="1" output="14"/>
    <slot function="TBUF" inputs="8" enable="1" output="12"/>
    <slot function="TBUF" inputs="11" enable="19" output="9"/>
    <slot function="TBUF" inputs="13" enable="19" output="7"/>
    <slot function="TBUF" inputs="15" enable="19" output="5"/>
    <slot function="TBUF" inputs="17" enable="19" output="3"/>
  </module>
  <!-- An adder of four bits -->
  <module name="74283" cost="1" footprint="DIP-16" power="16" ground="8">
    <slot function="ADDER" inputs="5 3 14 12 6 2 15 11 7" output="4 1 13 10 9"/>
  </module>
  <!-- Gates with the pins of the 4000 series -->
  <module name="744002" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="NOR" inputs="2 3 4 5" output="1"/>
    <slot function="NOR" inputs="9 10 11 12" output="13"/>
  </module>
  <module name="744072" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="OR" inputs="2 3 4 5" output="1"/>
    <slot function="OR" inputs="9 10 11 12" output="13"/>
  </module>
  <module name="744075" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="OR" inputs="1 2 8" output="9"/>
    <slot function="OR" inputs="3 4 5" output="6"/>
    <slot function="OR" inputs="11 12 13" output="10"/>
  </module>
  <module name="747266" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="XNOR" inputs="1 2" output="3"/>
    <slot function="XNOR" inputs="5 6" output="4"/>
    <slot function="XNOR" inputs="8 9" output="10"/>
    <slot function="XNOR" inputs="12 13" output="11"/>
  </module>
</circgraph-modules>
