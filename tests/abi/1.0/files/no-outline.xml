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
  <board outline_problem="none was drawn">
    <part element="0" x="0" y="0">
      <body points="-1.5,-0.7 1.5,-0.7 1.5,0.7 -1.5,0.7"/>
      <pad pin="0" x="-0.8" y="0"><land points="-0.8,0" radius="0.45"/></pad>
      <pad pin="1" x="0.8" y="0"><land points="0.8,0" radius="0.45"/></pad>
    </part>
    <part element="1" x="5" y="0">
      <body points="-1.5,-0.7 1.5,-0.7 1.5,0.7 -1.5,0.7"/>
      <pad pin="2" x="-0.8" y="0"><land points="-0.8,0" radius="0.45"/></pad>
      <pad pin="3" x="0.8" y="0"><land points="0.8,0" radius="0.45"/></pad>
    </part>
    <part element="2" x="10" y="0">
      <body points="-1.5,-0.7 1.5,-0.7 1.5,0.7 -1.5,0.7"/>
      <pad pin="4" x="-0.8" y="0"><land points="-0.8,0" radius="0.45"/></pad>
      <pad pin="5" x="0.8" y="0"><land points="0.8,0" radius="0.45"/></pad>
    </part>
    <part element="3" x="15" y="0">
      <body points="-1.5,-0.7 1.5,-0.7 1.5,0.7 -1.5,0.7"/>
      <pad pin="6" x="-0.8" y="0"><land points="-0.8,0" radius="0.45"/></pad>
      <pad pin="7" x="0.8" y="0"><land points="0.8,0" radius="0.45"/></pad>
    </part>
  </board>
</circgraph-design>
