<?xml version="1.0" encoding="utf-8"?>
<TopoR_PCB_File>
  <Header><Units dist="mm"/></Header>
  <Layers>
    <StackUpLayers>
      <Layer name="Outline" type="Assy" compsOutline="on"/>
      <Layer name="Top" type="Signal"/>
      <Layer name="Bottom" type="Signal"/>
    </StackUpLayers>
  </Layers>
  <LocalLibrary>
    <Padstacks>
      <Padstack name="TALL" type="SMD">
        <Pads><PadRect width="1" height="2"><LayerRef name="Top"/></PadRect></Pads>
      </Padstack>
      <Padstack name="OVAL" type="SMD">
        <Pads><PadOval diameter="1"><LayerRef name="Top"/><Stretch x="0" y="1"/></PadOval></Pads>
      </Padstack>
      <Padstack name="SQUARE" holeDiameter="1">
        <Pads><PadRect width="1,508" height="1.508"><LayerTypeRef type="Signal"/></PadRect></Pads>
      </Padstack>
      <Padstack name="ROUND" holeDiameter="1">
        <Pads><PadCircle diameter="1,508"><LayerTypeRef type="Signal"/></PadCircle></Pads>
      </Padstack>
    </Padstacks>
    <Viastacks>
      <Viastack name="VIA" holeDiameter="0,4">
        <ViaPads><PadCircle diameter="0,9"><LayerTypeRef type="Signal"/></PadCircle></ViaPads>
      </Viastack>
    </Viastacks>
    <Footprints>
      <Footprint name="CHIP">
        <Pads>
          <Pad padNum="7" name="a"><PadstackRef name="TALL"/><Org x="-1" y="0,5"/></Pad>
          <Pad padNum="8" name="b" angle="90"><PadstackRef name="OVAL"/><Org x="2" y="0"/></Pad>
        </Pads>
        <Details>
          <Detail>
            <LayerRef name="Outline"/><Rect><Dot x="-2" y="-1"/><Dot x="3,5" y="2"/></Rect>
          </Detail>
        </Details>
      </Footprint>
      <Footprint name="HEADER">
        <Pads>
          <Pad padNum="1"><PadstackRef name="SQUARE"/><Org x="0" y="0"/></Pad>
          <Pad padNum="2"><PadstackRef name="ROUND"/><Org x="2,54" y="0"/></Pad>
        </Pads>
      </Footprint>
    </Footprints>
    <Components>
      <Component name="1k"><Pins><Pin pinNum="3" name="1"/><Pin pinNum="4" name="2"/></Pins></Component>
    </Components>
    <Packages>
      <Package>
        <ComponentRef name="1k"/><FootprintRef name="CHIP"/>
        <Pinpack pinNum="3" padNum="7"/><Pinpack pinNum="4" padNum="8"/>
      </Package>
    </Packages>
  </LocalLibrary>
  <Constructive>
    <BoardOutline>
      <Contour>
        <Shape>
          <Line><Dot x="35" y="30"/><Dot x="0" y="30"/><Dot x="0" y="0"/><Dot x="40" y="0"/><Dot x="40" y="25"/></Line>
        </Shape>
        <Shape><Arc><Center x="35" y="25"/><Start x="40" y="25"/><End x="35" y="30"/></Arc></Shape>
      </Contour>
    </BoardOutline>
    <Keepouts>
      <Keepout>
        <Role><Place side="Top"/></Role><FilledRect><Dot x="2" y="22"/><Dot x="6" y="28"/></FilledRect>
      </Keepout>
    </Keepouts>
  </Constructive>
  <ComponentsOnBoard>
    <Components>
      <CompInstance name="R1" angle="90">
        <ComponentRef name="4k7 &amp; more"/><FootprintRef name="CHIP"/><Org x="10" y="10"/>
        <Pins><Pin padNum="7" name="1"/><Pin padNum="8" name="2"/></Pins>
      </CompInstance>
      <CompInstance name="R2" side="Bottom" angle="270">
        <ComponentRef name="1k"/><FootprintRef name="CHIP"/><Org x="20" y="10"/>
      </CompInstance>
      <CompInstance name="J1" fixed="on"><FootprintRef name="HEADER"/><Org x="30" y="20"/></CompInstance>
    </Components>
  </ComponentsOnBoard>
  <NetList>
    <Net name="No_Net"/>
    <Net name="A">
      <PinRef compName="R1" pinName="1"/><PinRef compName="R2" pinName="1"/><PinRef compName="J1" pinName="1"/>
    </Net>
    <Net name="B">
      <PinRef compName="R1" pinName="2"/><PadRef compName="R2" padNum="8"/><PinRef compName="J1" pinName="2"/>
    </Net>
  </NetList>
  <Connectivity>
    <Vias><Via><ViastackRef name="VIA"/><NetRef name="A"/><Org x="15" y="9"/></Via></Vias>
    <Wires>
      <Wire>
        <LayerRef name="Top"/><NetRef name="A"/>
        <Subwire width="0,25"><Start x="9,5" y="9"/><TrackLine><End x="15" y="9"/></TrackLine></Subwire>
      </Wire>
    </Wires>
  </Connectivity>
</TopoR_PCB_File>
