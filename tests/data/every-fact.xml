<?xml version="1.0" encoding="UTF-8"?>
<circgraph-design version="2">
  <circuit>
    <element reference="U1"/>
    <element reference="R1"/>
    <net name="GND"/>
    <net name="L"/>
    <pin element="0" name="1" net="0"/>
    <pin element="1" name="1" net="1"/>
  </circuit>
  <board copper_layers="4" edge_clearance="0.3" hole_clearance="0.2" hole_to_hole="0.5" min_clearance="0.1" min_track_width="0.12" min_via_diameter="0.4" min_drill="0.2" min_annular_ring="0.1" mask_web="0.1" mask_to_copper="0.05" via_mask_margin="0.04" open_via_sides="back" advised_edge_clearance="0.5" advised_hole_clearance="0.25" warned_checks="hole_to_hole mask" ignored_checks="hole_size">
    <outline points="0,0 40,0 40,30 0,30"/>
    <layer name="Top" use="signal"/>
    <layer name="Ground" use="plane"/>
    <layer name="Power" use="mixed"/>
    <layer name="Bottom" use="jumper"/>
    <net_class name="Default" clearance="0.1" track_width="0.15" via_diameter="0.5" via_drill="0.25" pair_width="0.15" pair_gap="0.12"/>
    <net_class name="Mains" clearance="2" track_width="1" via_diameter="1.2" inherits="true">
      <member net="1"/>
    </net_class>
    <rule name="mains" constraint="clearance" condition="A.NetClass == 'Mains' &amp;&amp; B.Type != 'Via'" sides="both" least="3"/>
    <rule name="neck" constraint="track_width" sides="none" inner="2" severity="warning" least="0.2" preferred="0.3" most="1"/>
    <rule name="clear" constraint="disallow" condition="A.intersectsArea('corner')" sides="front" disallows="bodies vias"/>
    <unread_rule note="the custom rule &quot;skew&quot; was not read"/>
    <area name="corner" sides="front" inner="1" points="0,0 5,0 5,5"/>
    <part element="0" x="10" y="15" attributes="dnp through_hole">
      <body points="-2,-1 2,-1 2,1 -2,1"/>
      <housing left="-2" top="-1" right="2.5" bottom="1" nose_right="1.5" nose_up="0.2" nose_left="0.3" nose_down="0.4" edge="note" edge_side="right" edge_at="2" antenna="true"/>
      <pad name="1" pin="0" x="1" y="0" sides="both" clearance="0.4" flags="overrides" inner="none" bare_sides="back" mask_sides="front" mask_margin="-0.05">
        <land radius="0.8" points="1,0"/>
        <hole radius="0.4" points="1,0"/>
      </pad>
      <zone sides="front" net="0" points="2,0 4,0 4,2"/>
    </part>
    <part element="1" x="30" y="15">
      <pad name="1" pin="1" x="0" y="0" sides="front">
        <land radius="0.5" points="0,0"/>
      </pad>
    </part>
    <keepout sides="none" tracks="true" vias="true" pours="true" inner="1 2" role="edge" points="30,0 40,0 40,9"/>
    <copper kind="via" sides="front" net="0" form="micro_via" inner="1" drill="0.1" mask_sides="front" locked="true" radius="0.15" points="20,5"/>
    <zone name="plane" sides="none" net="0" inner="1" priority="2" clearance="0.3" min_width="0.2" connection="solid" thermal_gap="0.4" spoke_width="0.5" points="1,1 39,1 39,29 1,29"/>
  </board>
</circgraph-design>
