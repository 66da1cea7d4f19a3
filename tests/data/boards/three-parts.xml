<?xml version="1.0" encoding="UTF-8"?>
<IPC-2581 revision="C" xmlns="http://webstds.ipc.org/2581">
  <Content>
    <DictionaryLineDesc units="MICRON">
      <EntryLineDesc id="TRACK"><LineDesc lineEnd="ROUND" lineWidth="250"/></EntryLineDesc>
    </DictionaryLineDesc>
    <DictionaryStandard units="MICRON">
      <EntryStandard id="TALL"><RectCenter width="1000" height="2000"/></EntryStandard>
      <EntryStandard id="OVAL"><Oval width="1000" height="2000"/></EntryStandard>
      <EntryStandard id="SQUARE"><RectCenter width="1508" height="1508"/></EntryStandard>
      <EntryStandard id="ROUND"><Circle diameter="1508"/></EntryStandard>
    </DictionaryStandard>
  </Content>
  <Bom>
    <BomItem>
      <RefDes name="R2"/>
      <Characteristics>
        <Textual textualCharacteristicName="Value" textualCharacteristicValue="1k"/>
      </Characteristics>
    </BomItem>
  </Bom>
  <Ecad>
    <CadHeader units="MILLIMETER"/>
    <CadData>
      <Layer name="TOP" layerFunction="CONDUCTOR" side="TOP"/>
      <Layer name="BOTTOM" layerFunction="CONDUCTOR" side="BOTTOM"/>
      <Step name="panel"/>
      <Step name="board">
        <PadStackDef name="THROUGH"><PadstackHoleDef diameter="1" x="0" y="0"/></PadStackDef>
        <Profile>
          <Polygon>
            <PolyBegin x="0" y="0"/>
            <PolyStepSegment x="40" y="0"/>
            <PolyStepSegment x="40" y="25"/>
            <PolyStepCurve x="35" y="30" centerX="35" centerY="25" clockwise="false"/>
            <PolyStepSegment x="0" y="30"/>
            <PolyStepSegment x="0" y="0"/>
          </Polygon>
        </Profile>
        <Package name="CHIP">
          <Outline>
            <Polygon>
              <PolyBegin x="-2" y="-1"/>
              <PolyStepSegment x="3.5" y="-1"/>
              <PolyStepSegment x="3.5" y="2"/>
              <PolyStepSegment x="-2" y="2"/>
            </Polygon>
          </Outline>
          <Pin number="1" type="SURFACE">
            <Location x="-1" y="0.5"/><StandardPrimitiveRef id="TALL"/>
          </Pin>
          <Pin number="2" type="SURFACE">
            <Xform rotation="90"/><Location x="2" y="0"/><StandardPrimitiveRef id="OVAL"/>
          </Pin>
        </Package>
        <Package name="HEADER">
          <Pin number="1" type="THRU"><StandardPrimitiveRef id="SQUARE"/></Pin>
          <Pin number="2" type="THRU">
            <Location x="2.54" y="0"/><StandardPrimitiveRef id="ROUND"/>
          </Pin>
        </Package>
        <Component refDes="R1" packageRef="CHIP" layerRef="TOP" part="4k7 &amp; more">
          <Xform rotation="90"/><Location x="10" y="10"/>
        </Component>
        <Component refDes="R2" packageRef="CHIP" layerRef="BOTTOM" part="RC0603">
          <Xform rotation="90" mirror="true"/><Location x="20" y="10"/>
        </Component>
        <Component refDes="J1" packageRef="HEADER" layerRef="TOP"><Location x="30" y="20"/></Component>
        <LogicalNet name="A">
          <PinRef componentRef="R1" pin="1"/>
          <PinRef componentRef="R2" pin="1"/>
          <PinRef componentRef="J1" pin="1"/>
        </LogicalNet>
        <LogicalNet name="B">
          <PinRef componentRef="R1" pin="2"/>
          <PinRef componentRef="R2" pin="2"/>
          <PinRef componentRef="J1" pin="2"/>
        </LogicalNet>
        <LayerFeature layerRef="TOP">
          <Set net="A">
            <Pad padstackDefRef="THROUGH">
              <Location x="30" y="20"/><StandardPrimitiveRef id="SQUARE"/>
              <PinRef componentRef="J1" pin="1"/>
            </Pad>
            <Features>
              <Line startX="9.5" startY="9" endX="15" endY="9"><LineDescRef id="TRACK"/></Line>
            </Features>
          </Set>
          <Set net="A" padUsage="VIA">
            <Pad><Location x="15" y="9"/><Circle diameter="0.9"/></Pad>
          </Set>
        </LayerFeature>
        <LayerFeature layerRef="BOTTOM">
          <Set net="A">
            <Pad padstackDefRef="THROUGH">
              <Location x="30" y="20"/><StandardPrimitiveRef id="SQUARE"/>
              <PinRef componentRef="J1" pin="1"/>
            </Pad>
          </Set>
        </LayerFeature>
      </Step>
    </CadData>
  </Ecad>
</IPC-2581>
