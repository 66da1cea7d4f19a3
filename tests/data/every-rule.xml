<?xml version="1.0" encoding="UTF-8"?>
<circgraph-rules version="2">
  <settings grid="0.05" pad_gap="6mil" unroute="true" tidy_references="false"
            decoupling_distance="2" loop_distance="2" crystal_distance="4" switcher_distance="12"
            hot_distance="6" noisy_distance="7.5" protection_distance="4"
            domain_distance="3" mains_distance="8"/>
  <fix parts="J*"/>
  <release parts="J2"/>
  <only parts="*,!R2"/>
  <template parts="R2"/>
  <hot parts="U1"/>
  <noisy parts="U1"/>
  <rail nets="VCC"/>
  <ground nets="GND"/>
  <signal nets="A"/>
  <role parts="R1" as="ferrite"/>
  <decouple parts="C1" to="U1" to_pin="1"/>
  <protection parts="R1" to="J1"/>
  <stage parts="U1,C1"/>
  <ordinary parts="R2"/>
  <pair nets="A,B"/>
  <unpaired nets="VCC"/>
  <near parts="R1" pin="1" to="U1" to_pin="2" within="4"/>
  <connector parts="J2" edges="left, right" mouth="down" overhang="1" plug_room="8"/>
  <sides parts="C*" allow="both"/>
  <angles parts="R*" degrees="0 180"/>
  <spacing parts="U1" distance="0.5"/>
  <height parts="U1" height="3"/>
  <region parts="C1" name="low" polygon="0,0 50,0 50,50 0,50" side="front" max_height="2"/>
  <weight nets="A" factor="2.5"/>
  <isolate nets="B" from="class:Default" distance="1.5"/>
  <isolator parts="U1"/>
  <pinned parts="U1" block="0"/>
  <together parts="U1,C1"/>
  <apart parts="J1,J2"/>
  <resource parts="U1" name="power" amount="300"/>
  <limit name="power" block="0" least="1" most="500"/>
  <row parts="R2,R1" pitch="100mil" direction="x" angle="90" origin="10,-2.5" cells="false"/>
  <grid parts="J*" columns="4" pitch="19.05,19" serpentine="true" angle="0" origin="5,5" cells="true"/>
  <at parts="U1" x="3" y="3" corner="bottom-right" angle="-90" side="back"/>
  <at parts="C1" x="-2" y="0" from="U1"/>
  <at parts="J2" edge="left" along="12"/>
  <away parts="U1" from="J*" distance="10"/>
  <body parts="U1" shape="-1,-1 5,2"/>
  <body parts="J1" shape="pads" under="R*"/>
  <cell parts="U1,R1" name="indicator"/>
  <block parts="U1,C1" name="supply"/>
</circgraph-rules>
