<?xml version="1.0" encoding="UTF-8"?>
<circgraph-design version="1">
  <circuit>
    <element reference="R1" value="4k7" footprint="R_0603"/>
    <element reference="C1" value="100n" footprint="C_0603"/>
    <element reference="R2" value="4k7" footprint="R_0603"/>
    <element reference="C2" value="100n" footprint="C_0603"/>
    <net name="IN"/>
    <net name="MID"/>
    <net name="GND"/>
    <net name="OUT"/>
    <pin element="0" name="1" net="0"/>
    <pin element="0" name="2" net="1"/>
    <pin element="1" name="1" net="1"/>
    <pin element="1" name="2" net="2"/>
    <pin element="2" name="1" net="1"/>
    <pin element="2" name="2" net="3"/>
    <pin element="3" name="1" net="3"/>
    <pin element="3" name="2" net="2"/>
  </circuit>
</circgraph-design>
