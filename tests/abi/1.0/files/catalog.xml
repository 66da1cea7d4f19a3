<?xml version="1.0" encoding="UTF-8"?>
<circgraph-design version="1">
  <circuit>
    <element reference="R1" value="4k7" footprint="R_0603"/>
    <element reference="C1" value="100n" footprint="C_0603"/>
    <element reference="PORTS" terminals="true"/>
    <net name="in"/>
    <net name="out"/>
    <net name="GND"/>
    <pin element="0" name="1" net="0"/>
    <pin element="0" name="2" net="1"/>
    <pin element="1" name="1" net="1"/>
    <pin element="1" name="2" net="2"/>
    <pin element="2" name="in" net="0"/>
    <pin element="2" name="out" net="1"/>
  </circuit>
</circgraph-design>
