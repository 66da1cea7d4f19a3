<circgraph-modules version="1">
  <module name="mixed" cost="1.5" footprint="DIP-8" power="8" ground="4">
    <slot function="NAND" inputs="1 2" output="3"/>
    <slot function="NAND" inputs="5 6" output="7"/>
  </module>
  <module name="inverter" cost="1"><slot function="NOT" inputs="1" output="2"/></module>
  <module name="store" cost="2"><slot function="DFF" inputs="1" output="2"/></module>
</circgraph-modules>
