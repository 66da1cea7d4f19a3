<?xml version="1.0" encoding="UTF-8"?>
<!-- Common 74-series parts in their DIP packages, named without the letters of a logic family.
     Each costs 1, so the total cost counts packages; copy this file to put in your own prices. -->
<circgraph-modules version="1">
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
  <module name="7474" cost="1" footprint="DIP-14" power="14" ground="7" high="1 4 10 13">
    <slot function="DFF" inputs="2" clock="3" output="5"/>
    <slot function="DFF" inputs="12" clock="11" output="9"/>
  </module>
  <module name="7486" cost="1" footprint="DIP-14" power="14" ground="7">
    <slot function="XOR" inputs="1 2" output="3"/>
    <slot function="XOR" inputs="4 5" output="6"/>
    <slot function="XOR" inputs="9 10" output="8"/>
    <slot function="XOR" inputs="12 13" output="11"/>
  </module>
  <module name="74133" cost="1" footprint="DIP-16" power="16" ground="8">
    <slot function="NAND" inputs="1 2 3 4 5 6 7 10 11 12 13 14 15" output="9"/>
  </module>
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
