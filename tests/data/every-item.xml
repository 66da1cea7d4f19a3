<?xml version="1.0" encoding="UTF-8"?>
<circgraph-design version="1">
  <circuit>
    <element reference="U1" value="&lt;a &amp; &quot;b&quot;&gt;&#10;µ" footprint="SOT" sheet="/1" sheet_name="/A/" id="7" weight="3"/>
    <element reference="U1" terminals="true"/>
    <net/>
    <net name="L" weight="0"/>
    <pin element="1" name="1" net="0"/>
    <pin element="0" name="A1" net="1" function="VDD" type="power_in"/>
  </circuit>
  <board copper_layers="4" edge_clearance="0.3" hole_clearance="0.2" hole_to_hole="0.5">
    <outline points="0,0 40,0 40,30 0,30; 20,20 25,20 25,25"/>
    <net_class name="Default" clearance="0.1" track_width="0.15" via_diameter="0.5"/>
    <net_class name="Mains" clearance="2" track_width="1" via_diameter="1.2">
      <member net="1"/>
    </net_class>
    <group name="input" locked="true"/>
    <area name="corner" parts="sheet:A" sides="both" points="0,0 15,0 15,15"/>
    <part element="0" x="10.000001" y="5" angle="22.5" side="back" height="1.5" group="0" locked="true" body_guessed="true">
      <body points="-2,-1 2,-1 2,1 -2,1"/>
      <far_body radius="1" points="0,0"/>
      <pad name="A1" pin="1" x="1" y="0" sides="both" clearance="0.4">
        <land radius="0.8" points="1,0"/>
        <hole radius="0.4" points="1,0"/>
      </pad>
      <pad name="" x="-1" y="0" sides="both">
        <hole radius="0.3" points="-1,-0.2 -1,0.2"/>
      </pad>
      <keepout sides="front" bodies="true" points="2,0 4,0 4,2"/>
      <copper kind="drawing" sides="back" radius="0.1" points="0,0 0,1"/>
      <text reference="true" x="0" y="-2" angle="90" width="2" height="1"/>
    </part>
    <part element="1" x="0" y="0" draws_outline="true" poured="true"/>
    <keepout sides="both" bodies="true" pads="true" group="0" points="30,0 40,0 40,9"/>
    <copper kind="via" sides="both" net="1" group="0" radius="0.3" points="5,5"/>
    <copper kind="track" sides="none" net="1" radius="0.1" points="5,5 9,9"/>
  </board>
</circgraph-design>
