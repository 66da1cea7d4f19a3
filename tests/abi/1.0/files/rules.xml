<?xml version="1.0" encoding="UTF-8"?>
<circgraph-rules version="1">
  <settings grid="0.05" pad_gap="6mil" unroute="true" tidy_references="false"
            decoupling_distance="2" loop_distance="2" crystal_distance="4" switcher_distance="12"
            hot_distance="6" noisy_distance="7.5"/>
  <fix parts="J*"/>
  <release parts="J2"/>
  <only parts="*,!R2"/>
  <template parts="sheet:Left"/>
  <hot parts="U1"/>
  <noisy parts="U1"/>
  <rail nets="VCC"/>
  <ground nets="GND"/>
  <signal nets="A"/>
  <role parts="R1" as="ferrite"/>
  <decouple parts="C1" to="U1" to_pin="1"/>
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
</circgraph-rules>
