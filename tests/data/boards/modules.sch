<?xml version="1.0" encoding="utf-8"?>
<!DOCTYPE eagle SYSTEM "eagle.dtd">
<eagle version="9.6.2">
<drawing>
<schematic>
<libraries>
<library name="parts">
<symbols>
<symbol name="NOT"><pin name="I" direction="in"/><pin name="O" direction="out"/></symbol>
<symbol name="POWER"><pin name="GND@1" direction="pwr"/></symbol>
<symbol name="GND"><pin name="GND" direction="sup"/></symbol>
</symbols>
<devicesets>
<deviceset name="74*04">
<gates><gate name="A" symbol="NOT"/><gate name="P" symbol="POWER" addlevel="request"/></gates>
<devices>
<device name="DB" package="SOT">
<connects>
<connect gate="A" pin="I" pad="1"/>
<connect gate="A" pin="O" pad="2"/>
<connect gate="P" pin="GND@1" pad="3 TAB"/>
</connects>
</device>
</devices>
</deviceset>
<deviceset name="GND">
<gates><gate name="1" symbol="GND"/></gates>
<devices><device name=""/></devices>
</deviceset>
</devicesets>
</library>
</libraries>
<modules>
<module name="STAGE">
<ports><port name="IN"/><port name="GND"/></ports>
<parts><part name="U1" library="parts" deviceset="74*04" device="DB" value="inner"/></parts>
<sheets><sheet><nets>
<net name="IN"><segment><pinref part="U1" gate="A" pin="I"/></segment></net>
<net name="OUT"><segment><pinref part="U1" gate="A" pin="O"/></segment></net>
</nets></sheet></sheets>
</module>
</modules>
<parts>
<part name="U1" library="parts" deviceset="74*04" device="DB" technology="HC"/>
<part name="GND1" library="parts" deviceset="GND" device=""/>
</parts>
<sheets>
<sheet>
<moduleinsts><moduleinst name="LEFT" module="STAGE"/></moduleinsts>
<nets>
<net name="CLOCK"><segment><pinref part="U1" gate="A" pin="O"/><portref moduleinst="LEFT" port="IN"/></segment></net>
<net name="GND"><segment><pinref part="GND1" gate="1" pin="GND"/><portref moduleinst="LEFT" port="GND"/></segment></net>
</nets>
</sheet>
<sheet>
<moduleinsts><moduleinst name="RIGHT" module="STAGE" offset="200"/></moduleinsts>
<nets><net name="CLOCK"><segment><portref moduleinst="RIGHT" port="IN"/></segment></net></nets>
</sheet>
</sheets>
</schematic>
</drawing>
</eagle>
