<?xml version="1.0" encoding="UTF-8"?>
<circgraph-modules version="1">
  <module name="mixed" cost="0.25" footprint="SO-8" power="8" ground="4" low="7">
    <slot function="NAND" inputs="1 2" output="3"/>
    <slot function="NOT" inputs="5" output="6"/>
  </module>
  <module name="register" cost="1.5" footprint="SO-6" power="6" ground="3" high="5">
    <slot function="DFF" inputs="1" clock="2" output="4"/>
  </module>
</circgraph-modules>
