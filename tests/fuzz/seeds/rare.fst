<TopoR_PCB_File><Header><Units dist="mil"/></Header>
<Layers><StackUpLayers><Layer name="S" type="Silk"/><Layer name="T" type="Signal"/><Layer name="B" type="Plane"/></StackUpLayers></Layers>
<LocalLibrary><Padstacks>
<Padstack name="A" type="SMD"><Pads><PadPoly><LayerRef name="B"/><Dot x="0" y="0"/><Dot x="50" y="0"/><Dot x="50" y="50"/></PadPoly></Pads></Padstack>
<Padstack name="C" holeDiameter="20"><Pads><PadRect width="60" height="50" handling="Chamfer" handlingValue="10"><LayerRef name="T"/><Shift x="5" y="5"/></PadRect>
<PadRect width="50" height="50" handling="Rounding" handlingValue="10"><LayerRef name="B"/></PadRect></Pads></Padstack>
</Padstacks><Footprints><Footprint name="F">
<Pads><Pad padNum="1" flipped="on" angle="30"><PadstackRef name="A"/><Org x="0" y="0"/></Pad></Pads>
<Mntholes><Mnthole><PadstackRef name="C"/><Org x="100" y="0"/></Mnthole></Mntholes>
<Details><Detail lineWidth="5"><LayerRef name="S"/><Circle diameter="300"><Center x="0" y="0"/></Circle></Detail>
<Detail lineWidth="5"><LayerRef name="T"/><ArcByMiddle><Start x="0" y="0"/><Middle x="20" y="20"/><End x="40" y="0"/></ArcByMiddle></Detail></Details>
<KeepoutsPlace><Keepout><LayerRef name="B"/><Polygon><Dot x="0" y="0"/><Dot x="90" y="0"/><Dot x="0" y="90"/></Polygon></Keepout></KeepoutsPlace>
</Footprint></Footprints></LocalLibrary>
<Constructive><BoardOutline><Contour><Shape><Contour><Start x="0" y="0"/><SegmentLine><End x="2000" y="0"/></SegmentLine>
<SegmentArcByAngle angle="90"><End x="2000" y="1500"/></SegmentArcByAngle><SegmentArcCW><Center x="0" y="1500"/><End x="0" y="3500"/></SegmentArcCW></Contour></Shape></Contour>
<Voids><Shape><FilledCircle diameter="90"><Center x="200" y="200"/></FilledCircle></Shape></Voids></BoardOutline>
<Mntholes><MntholeInstance><PadstackRef name="C"/><Org x="900" y="200"/></MntholeInstance></Mntholes></Constructive>
<ComponentsOnBoard><Components><CompInstance name="U1" side="Bottom"><FootprintRef name="F"/><Org x="700" y="700"/>
<Pins><Pin padNum="1"><PadstackRef name="C"/><Org x="5" y="5"/></Pin></Pins><Attributes><Attribute name="Value" value="NE555"/></Attributes></CompInstance></Components>
<FreePads><FreePad side="Bottom"><PadstackRef name="A"/><NetRef name="GND"/><Org x="1200" y="700"/></FreePad></FreePads></ComponentsOnBoard>
<NetList><Net name="GND"><PadRef compName="U1" padNum="1"/></Net></NetList>
<Rules><RulesWidthOfWires><WidthOfWires widthNom="10"/></RulesWidthOfWires><RulesClearancesNetToNet><ClearanceNetToNet clrnMin="8"/></RulesClearancesNetToNet></Rules>
</TopoR_PCB_File>
