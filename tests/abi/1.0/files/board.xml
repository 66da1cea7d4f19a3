<?xml version="1.0" encoding="UTF-8"?>
<circgraph-design version="1">
  <circuit>
    <element reference="U1" value="STM32F030K6" footprint="circgraph:LQFP-32" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="9877db04-baaf-55af-88cb-697c95c4dd71"/>
    <element reference="C1" value="100nF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="5417253b-8aee-59ae-93e6-50577e7a0d2e"/>
    <element reference="C2" value="100nF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="547bec34-4087-5bf6-99ca-7811efcb470e"/>
    <element reference="C3" value="4.7uF" footprint="circgraph:C_0805" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="030ce764-a807-5b2c-975c-4e39be4511cd"/>
    <element reference="FB1" value="600R" footprint="circgraph:L_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="cfda6db5-50a8-5112-ac3c-b997427a8d59"/>
    <element reference="C4" value="10nF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="c26b2434-fc10-5360-a3e3-1b4fbe1f15b1"/>
    <element reference="C5" value="1uF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="e78e9877-96a2-5e12-b022-e280d5009948"/>
    <element reference="Y1" value="8MHz" footprint="circgraph:Crystal_5032" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="f181ea14-81ad-519c-9e8a-dd5ee1ae403b"/>
    <element reference="C6" value="18pF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="ff99bc37-8810-542f-9014-e270c7659fc9"/>
    <element reference="C7" value="18pF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="ffbebd8c-e4e5-57f8-bb50-4cc621ba6ef5"/>
    <element reference="C8" value="100nF" footprint="circgraph:C_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="27fe05e9-2799-542d-a691-924480ca7ffc"/>
    <element reference="R1" value="10k" footprint="circgraph:R_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="bb59c831-bd98-58ed-9773-29b5a81505ad"/>
    <element reference="R2" value="1k" footprint="circgraph:R_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="e28a6f63-bf91-54fc-85aa-bcd24218ac2a"/>
    <element reference="D1" value="green" footprint="circgraph:LED_0603" sheet="/ab749c98-d8fd-55f2-af2a-e1303ad6d46a/" sheet_name="/Controller/" id="be92b4c7-24ca-5f75-a493-f3e876334d2e"/>
    <element reference="F1" value="3A" footprint="circgraph:Fuse_1812" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="c16218ef-dde7-585e-9516-5ddc8928d16e"/>
    <element reference="D2" value="SMAJ15A" footprint="circgraph:D_SMA" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="8037b043-3554-56de-95a9-abc9e26d1547"/>
    <element reference="C9" value="100uF" footprint="circgraph:CP_Elec_6.3x7.7" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="f004967b-c1cd-5693-b438-181c2c226a13"/>
    <element reference="U2" value="MP2359" footprint="circgraph:SOT-23-6" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="974f150f-ba3b-5112-9dd5-9e627abd3b91"/>
    <element reference="C10" value="10uF" footprint="circgraph:C_1206" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="3d424a0b-6874-5d9c-b164-266ec18c7d7a"/>
    <element reference="C11" value="100nF" footprint="circgraph:C_0603" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="16764d9e-66cd-5c2c-9f71-d724876b2a4c"/>
    <element reference="R3" value="100k" footprint="circgraph:R_0603" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="165fe13d-fbe6-5ff2-b860-7ad0f44074c0"/>
    <element reference="C12" value="10nF" footprint="circgraph:C_0603" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="f008b522-c1b6-5d19-a997-df772363f669"/>
    <element reference="D3" value="B5819W" footprint="circgraph:D_SOD-123" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="60cd4beb-7b9f-537c-a81e-2e26422a44f3"/>
    <element reference="L1" value="4.7uH" footprint="circgraph:L_5x5" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="9dadc818-e9cf-5b5e-9de7-464578022c05"/>
    <element reference="C13" value="22uF" footprint="circgraph:C_0805" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="764ae660-89c8-5d5c-9a68-aad991873de3"/>
    <element reference="R4" value="49k9" footprint="circgraph:R_0603" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="77ac8cd0-0238-5450-a07f-138baee6cf31"/>
    <element reference="R5" value="16k2" footprint="circgraph:R_0603" sheet="/1e4e11eb-0f35-5650-a9f0-f83dc1b0fe7f/" sheet_name="/Power/" id="343c4c3a-e566-5de4-944c-8d37c7f0907d"/>
    <element reference="R6" value="100R" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="0699e688-3ad0-5626-881a-1387d4a852d0"/>
    <element reference="R7" value="100k" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="a717eb21-8ea1-5c4f-8046-ff238bed5230"/>
    <element reference="Q1" value="AO3400A" footprint="circgraph:SOT-23" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="ee18aafa-3e4e-5f0a-b243-ae3b2978b938"/>
    <element reference="D4" value="B5819W" footprint="circgraph:D_SOD-123" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="bca8e25f-c4b4-58ab-b56b-d710ee68040a"/>
    <element reference="R8" value="0R1" footprint="circgraph:R_1206" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="78d25175-b2b7-5211-a308-80f1b54fbbac"/>
    <element reference="R9" value="10k" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="411a9629-0817-5f57-aa92-77adfda0be65"/>
    <element reference="C14" value="47nF" footprint="circgraph:C_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="e1931cdf-c361-53ae-9a38-68de428702af"/>
    <element reference="U3" value="MCP6001" footprint="circgraph:SOT-23-5" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="f7d17414-714f-51cf-a912-bcc04a7ce8ce"/>
    <element reference="R10" value="47k" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="cd69b739-803f-59f4-9500-404d2fb73986"/>
    <element reference="R11" value="1k" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="baf19012-9801-5ff3-99f0-7bf250ccd3cf"/>
    <element reference="C15" value="100nF" footprint="circgraph:C_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="e254e7b3-6126-563e-a9a0-cffa46508a1d"/>
    <element reference="R12" value="1k" footprint="circgraph:R_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="bec7c777-727b-5c39-9af2-756df74cd374"/>
    <element reference="D5" value="yellow" footprint="circgraph:LED_0603" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="b58f3a6e-7436-5df6-a7b2-52e430420a8c"/>
    <element reference="J1" value="Load" footprint="circgraph:TerminalBlock_1x02_Horizontal" sheet="/a9f325e3-15f2-57ed-8c2f-d31e7ca0b57a/" sheet_name="/Channel 1/" id="c19aa62f-1781-568f-80d5-9ca2371fa58d"/>
    <element reference="R13" value="123" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="4d759911-6dd6-516e-ac72-f6ba95e5a12d"/>
    <element reference="R14" value="100k" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="e646b62e-e99b-5c41-b4f5-0bf4374f5b26"/>
    <element reference="Q2" value="AO3400A" footprint="circgraph:SOT-23" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="b59faa30-b739-5eed-8d0c-6b3c79926390"/>
    <element reference="D6" value="B5819W" footprint="circgraph:D_SOD-123" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="98f4e1eb-c0de-582b-87c4-ca392a26964d"/>
    <element reference="R15" value="0R1" footprint="circgraph:R_1206" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="ca9be4fa-3f8a-52ed-9754-e6adc2818a0e"/>
    <element reference="R16" value="10k" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="9a1e2edb-50d2-5b47-be62-54f4dabedb6f"/>
    <element reference="C16" value="47nF" footprint="circgraph:C_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="2438170c-3d20-5c17-aba8-8709c921f8f5"/>
    <element reference="U4" value="MCP6001" footprint="circgraph:SOT-23-5" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="3a8286e2-107f-5e88-b00f-9afd8a498efb"/>
    <element reference="R17" value="47k" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="dc59655f-cc57-550d-8ff2-34c15e4376b1"/>
    <element reference="R18" value="1k" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="75615e3f-0d03-5f41-b632-ebe9f303bdcb"/>
    <element reference="C17" value="100nF" footprint="circgraph:C_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="2aba1053-f330-5293-b414-9f2b2c69c3b7"/>
    <element reference="R19" value="1k" footprint="circgraph:R_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="de36d399-5555-5731-a7a8-18163758286b"/>
    <element reference="D7" value="yellow" footprint="circgraph:LED_0603" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="9972466f-8f32-5565-9100-8874f934df7e"/>
    <element reference="J2" value="Load" footprint="circgraph:TerminalBlock_1x02_Horizontal" sheet="/c8c83611-5217-5171-954c-0225f72cf3e6/" sheet_name="/Channel 2/" id="8af9393a-f64c-5461-98d2-6caf0bbf4e46"/>
    <element reference="R20" value="100R" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="5ccba934-523e-5fd2-9c9f-df976093492b"/>
    <element reference="R21" value="100k" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="d33c7835-c2e2-5118-81cf-018a10171fbe"/>
    <element reference="Q3" value="AO3400A" footprint="circgraph:SOT-23" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="80fb0d6a-6c00-5610-a70e-a3c9f2b44f71"/>
    <element reference="D8" value="B5819W" footprint="circgraph:D_SOD-123" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="11f3a542-e3dd-5cda-9d4c-d51bdfaca16d"/>
    <element reference="R22" value="0R1" footprint="circgraph:R_1206" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="ede7419a-3877-54f2-ba54-82a05063977d"/>
    <element reference="R23" value="10k" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="dbb7bcd9-4fa7-5602-a964-e6ffd0a2e2e5"/>
    <element reference="C18" value="47nF" footprint="circgraph:C_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="6d1529d2-9ecf-5a1a-87c5-71c13a6c7cbd"/>
    <element reference="U5" value="MCP6001" footprint="circgraph:SOT-23-5" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="9083f52e-d60e-568d-8017-f78cdf70a6f1"/>
    <element reference="R24" value="47k" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="f4bde30a-3e3a-5d4e-9ae7-4ff8cda44d39"/>
    <element reference="R25" value="1k" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="306c9b0e-8377-533d-9999-e71a8969589a"/>
    <element reference="C19" value="100nF" footprint="circgraph:C_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="e12223bb-08ae-5d7b-8af5-0cf8aa77f57c"/>
    <element reference="R26" value="1k" footprint="circgraph:R_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="9f4f55ae-96f5-594b-af3d-11c8e5249d92"/>
    <element reference="D9" value="yellow" footprint="circgraph:LED_0603" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="94e495f7-1e4e-57b8-b021-c69d18ccc55a"/>
    <element reference="J3" value="Load" footprint="circgraph:TerminalBlock_1x02_Horizontal" sheet="/313454ef-1e44-5854-866d-f3b1b7d2e3fb/" sheet_name="/Channel 3/" id="9f0fe05e-eeb4-5f45-ac80-707bac0116a2"/>
    <element reference="R27" value="100R" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="b95a39e1-b047-547f-ac9a-261ed95bcd80"/>
    <element reference="R28" value="100k" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="3514a250-fce9-5642-9adc-44a4e4013a78"/>
    <element reference="Q4" value="AO3400A" footprint="circgraph:SOT-23" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="e035c97e-0bc1-503f-ad33-c4809f50066e"/>
    <element reference="D10" value="B5819W" footprint="circgraph:D_SOD-123" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="ad9da359-f4e9-555f-b977-f2ac74a4293c"/>
    <element reference="R29" value="0R1" footprint="circgraph:R_1206" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="564baaaf-5f08-5824-ae8c-cf17b4d3b8b2"/>
    <element reference="R30" value="10k" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="ff02527f-c3b1-5a33-a9a2-9fabc03f382f"/>
    <element reference="C20" value="47nF" footprint="circgraph:C_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="95b4ccf4-7aed-52b3-ae9b-9ed1f86ddc9f"/>
    <element reference="U6" value="MCP6001" footprint="circgraph:SOT-23-5" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="e833d10c-b3b8-5c91-9299-dc2cc6e8d967"/>
    <element reference="R31" value="47k" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="d06b17cd-b307-5a01-a764-edad1e763bef"/>
    <element reference="R32" value="1k" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="41dff33c-77ec-52ba-a41c-c7c40895eec9"/>
    <element reference="C21" value="100nF" footprint="circgraph:C_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="2df67f75-4b5c-51e1-946f-74c931bad3e6"/>
    <element reference="R33" value="1k" footprint="circgraph:R_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="9e080621-9395-5355-8c81-576a2c339043"/>
    <element reference="D11" value="yellow" footprint="circgraph:LED_0603" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="f1d1be54-52e5-5a94-815b-2ccef3be0789"/>
    <element reference="J4" value="Load" footprint="circgraph:TerminalBlock_1x02_Horizontal" sheet="/c10293ef-4e6b-5d08-8ef8-c0b616d1fed5/" sheet_name="/Channel 4/" id="e7b10c20-c139-5b4d-b1eb-23f7122fa8de"/>
    <element reference="J5" value="12V" footprint="circgraph:TerminalBlock_1x02_Horizontal" sheet="/" sheet_name="/" id="4f4aad25-e866-54d1-a338-6642226b741b"/>
    <element reference="J6" value="SWD" footprint="circgraph:PinHeader_1x05_Vertical" sheet="/" sheet_name="/" id="d65bfafd-9002-5a2e-8f89-3b1f3831b4f4"/>
    <element reference="J7" value="UART" footprint="circgraph:PinHeader_1x03_Vertical" sheet="/" sheet_name="/" id="3c9e38b1-8126-5d2c-84b4-dbb1b4b38ecb"/>
    <element reference="H1" value="M3" footprint="circgraph:MountingHole_M3" sheet="/" sheet_name="/" id="7b1d8c39-da5b-55c8-81d8-48d4ecf51354"/>
    <element reference="H2" value="M3" footprint="circgraph:MountingHole_M3" sheet="/" sheet_name="/" id="d6714256-2460-544b-8e1f-95cf8b7ebca8"/>
    <element reference="H3" value="M3" footprint="circgraph:MountingHole_M3" sheet="/" sheet_name="/" id="82e0acae-2d51-57dd-945f-7fa5ea0a426f"/>
    <element reference="H4" value="M3" footprint="circgraph:MountingHole_M3" sheet="/" sheet_name="/" id="5d52f9a5-a847-5041-8a3f-5a720ad1e247"/>
    <net name="+3V3"/>
    <net name="/Controller/OSC_IN"/>
    <net name="/Controller/OSC_OUT"/>
    <net name="/NRST"/>
    <net name="/Controller/VDDA"/>
    <net name="/SENSE1"/>
    <net name="/SENSE2"/>
    <net name="/SENSE3"/>
    <net name="/SENSE4"/>
    <net name="GND"/>
    <net name="/DRIVE1"/>
    <net name="/DRIVE2"/>
    <net name="/DRIVE3"/>
    <net name="/DRIVE4"/>
    <net name="/SWDIO"/>
    <net name="/SWCLK"/>
    <net name="/Controller/STATUS"/>
    <net name="/TX"/>
    <net name="/RX"/>
    <net name="/Controller/BOOT0"/>
    <net name="/Controller/LED"/>
    <net name="/VIN"/>
    <net name="+12V"/>
    <net name="/Power/BST"/>
    <net name="/Power/FB"/>
    <net name="/Power/EN"/>
    <net name="/Power/SW"/>
    <net name="/Channel 1/GATE"/>
    <net name="/Channel 1/SHUNT"/>
    <net name="/Channel 1/LOAD"/>
    <net name="/Channel 1/FILTERED"/>
    <net name="/Channel 1/FEEDBACK"/>
    <net name="/Channel 1/LED"/>
    <net name="/Channel 2/GATE"/>
    <net name="/Channel 2/SHUNT"/>
    <net name="/Channel 2/LOAD"/>
    <net name="/Channel 2/FILTERED"/>
    <net name="/Channel 2/FEEDBACK"/>
    <net name="/Channel 2/LED"/>
    <net name="/Channel 3/GATE"/>
    <net name="/Channel 3/SHUNT"/>
    <net name="/Channel 3/LOAD"/>
    <net name="/Channel 3/FILTERED"/>
    <net name="/Channel 3/FEEDBACK"/>
    <net name="/Channel 3/LED"/>
    <net name="/Channel 4/GATE"/>
    <net name="/Channel 4/SHUNT"/>
    <net name="/Channel 4/LOAD"/>
    <net name="/Channel 4/FILTERED"/>
    <net name="/Channel 4/FEEDBACK"/>
    <net name="/Channel 4/LED"/>
    <pin element="0" name="1" net="0" function="VDD" type="power_in"/>
    <pin element="0" name="2" net="1" function="OSC_IN" type="input"/>
    <pin element="0" name="3" net="2" function="OSC_OUT" type="output"/>
    <pin element="0" name="4" net="3" function="NRST" type="input"/>
    <pin element="0" name="5" net="4" function="VDDA" type="power_in"/>
    <pin element="0" name="6" net="5" function="PA0" type="bidirectional"/>
    <pin element="0" name="7" net="6" function="PA1" type="bidirectional"/>
    <pin element="0" name="8" net="7" function="PA2" type="bidirectional"/>
    <pin element="0" name="9" net="8" function="PA3" type="bidirectional"/>
    <pin element="0" name="16" net="9" function="VSS" type="power_in"/>
    <pin element="0" name="17" net="0" function="VDD" type="power_in"/>
    <pin element="0" name="18" net="10" function="PA8" type="bidirectional"/>
    <pin element="0" name="19" net="11" function="PA9" type="bidirectional"/>
    <pin element="0" name="20" net="12" function="PA10" type="bidirectional"/>
    <pin element="0" name="21" net="13" function="PA11" type="bidirectional"/>
    <pin element="0" name="23" net="14" function="PA13" type="bidirectional"/>
    <pin element="0" name="24" net="15" function="PA14" type="bidirectional"/>
    <pin element="0" name="26" net="16" function="PB3" type="bidirectional"/>
    <pin element="0" name="29" net="17" function="PB6" type="bidirectional"/>
    <pin element="0" name="30" net="18" function="PB7" type="bidirectional"/>
    <pin element="0" name="31" net="19" function="BOOT0" type="input"/>
    <pin element="0" name="32" net="9" function="VSS" type="power_in"/>
    <pin element="1" name="1" net="0" type="passive"/>
    <pin element="1" name="2" net="9" type="passive"/>
    <pin element="2" name="1" net="0" type="passive"/>
    <pin element="2" name="2" net="9" type="passive"/>
    <pin element="3" name="1" net="0" type="passive"/>
    <pin element="3" name="2" net="9" type="passive"/>
    <pin element="4" name="1" net="0" type="passive"/>
    <pin element="4" name="2" net="4" type="passive"/>
    <pin element="5" name="1" net="4" type="passive"/>
    <pin element="5" name="2" net="9" type="passive"/>
    <pin element="6" name="1" net="4" type="passive"/>
    <pin element="6" name="2" net="9" type="passive"/>
    <pin element="7" name="1" net="1" type="passive"/>
    <pin element="7" name="2" net="2" type="passive"/>
    <pin element="8" name="1" net="1" type="passive"/>
    <pin element="8" name="2" net="9" type="passive"/>
    <pin element="9" name="1" net="2" type="passive"/>
    <pin element="9" name="2" net="9" type="passive"/>
    <pin element="10" name="1" net="3" type="passive"/>
    <pin element="10" name="2" net="9" type="passive"/>
    <pin element="11" name="1" net="19" type="passive"/>
    <pin element="11" name="2" net="9" type="passive"/>
    <pin element="12" name="1" net="16" type="passive"/>
    <pin element="12" name="2" net="20" type="passive"/>
    <pin element="13" name="1" net="9" function="K" type="passive"/>
    <pin element="13" name="2" net="20" function="A" type="passive"/>
    <pin element="14" name="1" net="21" type="passive"/>
    <pin element="14" name="2" net="22" type="passive"/>
    <pin element="15" name="1" net="22" function="K" type="passive"/>
    <pin element="15" name="2" net="9" function="A" type="passive"/>
    <pin element="16" name="1" net="22" type="passive"/>
    <pin element="16" name="2" net="9" type="passive"/>
    <pin element="17" name="1" net="23" function="BST" type="passive"/>
    <pin element="17" name="2" net="9" function="GND" type="power_in"/>
    <pin element="17" name="3" net="24" function="FB" type="input"/>
    <pin element="17" name="4" net="25" function="EN" type="input"/>
    <pin element="17" name="5" net="22" function="IN" type="power_in"/>
    <pin element="17" name="6" net="26" function="SW" type="output"/>
    <pin element="18" name="1" net="22" type="passive"/>
    <pin element="18" name="2" net="9" type="passive"/>
    <pin element="19" name="1" net="22" type="passive"/>
    <pin element="19" name="2" net="9" type="passive"/>
    <pin element="20" name="1" net="22" type="passive"/>
    <pin element="20" name="2" net="25" type="passive"/>
    <pin element="21" name="1" net="23" type="passive"/>
    <pin element="21" name="2" net="26" type="passive"/>
    <pin element="22" name="1" net="26" function="K" type="passive"/>
    <pin element="22" name="2" net="9" function="A" type="passive"/>
    <pin element="23" name="1" net="26" type="passive"/>
    <pin element="23" name="2" net="0" type="passive"/>
    <pin element="24" name="1" net="0" type="passive"/>
    <pin element="24" name="2" net="9" type="passive"/>
    <pin element="25" name="1" net="0" type="passive"/>
    <pin element="25" name="2" net="24" type="passive"/>
    <pin element="26" name="1" net="24" type="passive"/>
    <pin element="26" name="2" net="9" type="passive"/>
    <pin element="27" name="1" net="10" type="passive"/>
    <pin element="27" name="2" net="27" type="passive"/>
    <pin element="28" name="1" net="27" type="passive"/>
    <pin element="28" name="2" net="9" type="passive"/>
    <pin element="29" name="1" net="27" function="G" type="input"/>
    <pin element="29" name="2" net="28" function="S" type="passive"/>
    <pin element="29" name="3" net="29" function="D" type="passive"/>
    <pin element="30" name="1" net="22" function="K" type="passive"/>
    <pin element="30" name="2" net="29" function="A" type="passive"/>
    <pin element="31" name="1" net="28" type="passive"/>
    <pin element="31" name="2" net="9" type="passive"/>
    <pin element="32" name="1" net="28" type="passive"/>
    <pin element="32" name="2" net="30" type="passive"/>
    <pin element="33" name="1" net="30" type="passive"/>
    <pin element="33" name="2" net="9" type="passive"/>
    <pin element="34" name="1" net="5" function="OUT" type="output"/>
    <pin element="34" name="2" net="9" function="V-" type="power_in"/>
    <pin element="34" name="3" net="30" function="+" type="input"/>
    <pin element="34" name="4" net="31" function="-" type="input"/>
    <pin element="34" name="5" net="0" function="V+" type="power_in"/>
    <pin element="35" name="1" net="5" type="passive"/>
    <pin element="35" name="2" net="31" type="passive"/>
    <pin element="36" name="1" net="31" type="passive"/>
    <pin element="36" name="2" net="9" type="passive"/>
    <pin element="37" name="1" net="0" type="passive"/>
    <pin element="37" name="2" net="9" type="passive"/>
    <pin element="38" name="1" net="10" type="passive"/>
    <pin element="38" name="2" net="32" type="passive"/>
    <pin element="39" name="1" net="9" function="K" type="passive"/>
    <pin element="39" name="2" net="32" function="A" type="passive"/>
    <pin element="40" name="1" net="22" type="passive"/>
    <pin element="40" name="2" net="29" type="passive"/>
    <pin element="41" name="1" net="11" type="passive"/>
    <pin element="41" name="2" net="33" type="passive"/>
    <pin element="42" name="1" net="33" type="passive"/>
    <pin element="42" name="2" net="9" type="passive"/>
    <pin element="43" name="1" net="33" function="G" type="input"/>
    <pin element="43" name="2" net="34" function="S" type="passive"/>
    <pin element="43" name="3" net="35" function="D" type="passive"/>
    <pin element="44" name="1" net="22" function="K" type="passive"/>
    <pin element="44" name="2" net="35" function="A" type="passive"/>
    <pin element="45" name="1" net="34" type="passive"/>
    <pin element="45" name="2" net="9" type="passive"/>
    <pin element="46" name="1" net="34" type="passive"/>
    <pin element="46" name="2" net="36" type="passive"/>
    <pin element="47" name="1" net="36" type="passive"/>
    <pin element="47" name="2" net="9" type="passive"/>
    <pin element="48" name="1" net="6" function="OUT" type="output"/>
    <pin element="48" name="2" net="9" function="V-" type="power_in"/>
    <pin element="48" name="3" net="36" function="+" type="input"/>
    <pin element="48" name="4" net="37" function="-" type="input"/>
    <pin element="48" name="5" net="0" function="V+" type="power_in"/>
    <pin element="49" name="1" net="6" type="passive"/>
    <pin element="49" name="2" net="37" type="passive"/>
    <pin element="50" name="1" net="37" type="passive"/>
    <pin element="50" name="2" net="9" type="passive"/>
    <pin element="51" name="1" net="0" type="passive"/>
    <pin element="51" name="2" net="9" type="passive"/>
    <pin element="52" name="1" net="11" type="passive"/>
    <pin element="52" name="2" net="38" type="passive"/>
    <pin element="53" name="1" net="9" function="K" type="passive"/>
    <pin element="53" name="2" net="38" function="A" type="passive"/>
    <pin element="54" name="1" net="22" type="passive"/>
    <pin element="54" name="2" net="35" type="passive"/>
    <pin element="55" name="1" net="12" type="passive"/>
    <pin element="55" name="2" net="39" type="passive"/>
    <pin element="56" name="1" net="39" type="passive"/>
    <pin element="56" name="2" net="9" type="passive"/>
    <pin element="57" name="1" net="39" function="G" type="input"/>
    <pin element="57" name="2" net="40" function="S" type="passive"/>
    <pin element="57" name="3" net="41" function="D" type="passive"/>
    <pin element="58" name="1" net="22" function="K" type="passive"/>
    <pin element="58" name="2" net="41" function="A" type="passive"/>
    <pin element="59" name="1" net="40" type="passive"/>
    <pin element="59" name="2" net="9" type="passive"/>
    <pin element="60" name="1" net="40" type="passive"/>
    <pin element="60" name="2" net="42" type="passive"/>
    <pin element="61" name="1" net="42" type="passive"/>
    <pin element="61" name="2" net="9" type="passive"/>
    <pin element="62" name="1" net="7" function="OUT" type="output"/>
    <pin element="62" name="2" net="9" function="V-" type="power_in"/>
    <pin element="62" name="3" net="42" function="+" type="input"/>
    <pin element="62" name="4" net="43" function="-" type="input"/>
    <pin element="62" name="5" net="0" function="V+" type="power_in"/>
    <pin element="63" name="1" net="7" type="passive"/>
    <pin element="63" name="2" net="43" type="passive"/>
    <pin element="64" name="1" net="43" type="passive"/>
    <pin element="64" name="2" net="9" type="passive"/>
    <pin element="65" name="1" net="0" type="passive"/>
    <pin element="65" name="2" net="9" type="passive"/>
    <pin element="66" name="1" net="12" type="passive"/>
    <pin element="66" name="2" net="44" type="passive"/>
    <pin element="67" name="1" net="9" function="K" type="passive"/>
    <pin element="67" name="2" net="44" function="A" type="passive"/>
    <pin element="68" name="1" net="22" type="passive"/>
    <pin element="68" name="2" net="41" type="passive"/>
    <pin element="69" name="1" net="13" type="passive"/>
    <pin element="69" name="2" net="45" type="passive"/>
    <pin element="70" name="1" net="45" type="passive"/>
    <pin element="70" name="2" net="9" type="passive"/>
    <pin element="71" name="1" net="45" function="G" type="input"/>
    <pin element="71" name="2" net="46" function="S" type="passive"/>
    <pin element="71" name="3" net="47" function="D" type="passive"/>
    <pin element="72" name="1" net="22" function="K" type="passive"/>
    <pin element="72" name="2" net="47" function="A" type="passive"/>
    <pin element="73" name="1" net="46" type="passive"/>
    <pin element="73" name="2" net="9" type="passive"/>
    <pin element="74" name="1" net="46" type="passive"/>
    <pin element="74" name="2" net="48" type="passive"/>
    <pin element="75" name="1" net="48" type="passive"/>
    <pin element="75" name="2" net="9" type="passive"/>
    <pin element="76" name="1" net="8" function="OUT" type="output"/>
    <pin element="76" name="2" net="9" function="V-" type="power_in"/>
    <pin element="76" name="3" net="48" function="+" type="input"/>
    <pin element="76" name="4" net="49" function="-" type="input"/>
    <pin element="76" name="5" net="0" function="V+" type="power_in"/>
    <pin element="77" name="1" net="8" type="passive"/>
    <pin element="77" name="2" net="49" type="passive"/>
    <pin element="78" name="1" net="49" type="passive"/>
    <pin element="78" name="2" net="9" type="passive"/>
    <pin element="79" name="1" net="0" type="passive"/>
    <pin element="79" name="2" net="9" type="passive"/>
    <pin element="80" name="1" net="13" type="passive"/>
    <pin element="80" name="2" net="50" type="passive"/>
    <pin element="81" name="1" net="9" function="K" type="passive"/>
    <pin element="81" name="2" net="50" function="A" type="passive"/>
    <pin element="82" name="1" net="22" type="passive"/>
    <pin element="82" name="2" net="47" type="passive"/>
    <pin element="83" name="1" net="21" type="passive"/>
    <pin element="83" name="2" net="9" type="passive"/>
    <pin element="84" name="1" net="0" type="passive"/>
    <pin element="84" name="2" net="15" type="passive"/>
    <pin element="84" name="3" net="9" type="passive"/>
    <pin element="84" name="4" net="14" type="passive"/>
    <pin element="84" name="5" net="3" type="passive"/>
    <pin element="85" name="1" net="17" type="passive"/>
    <pin element="85" name="2" net="18" type="passive"/>
    <pin element="85" name="3" net="9" type="passive"/>
  </circuit>
  <board copper_layers="2" edge_clearance="0.5" hole_clearance="0.25" hole_to_hole="0.25">
    <outline points="43,40 109,40 109.214018,40.007644 109.426944,40.030536 109.637696,40.06856 109.845198,40.121521 110.048392,40.189151 110.246245,40.271104 110.437747,40.366963 110.621922,40.47624 110.797833,40.598377 110.964582,40.732752 111.12132,40.87868 111.267248,41.035418 111.401623,41.202167 111.52376,41.378078 111.633037,41.562253 111.728896,41.753755 111.810849,41.951608 111.878479,42.154802 111.93144,42.362304 111.969464,42.573056 111.992356,42.785982 112,43 112,89 111.992356,89.214018 111.969464,89.426944 111.93144,89.637696 111.878479,89.845198 111.810849,90.048392 111.728896,90.246245 111.633037,90.437747 111.52376,90.621922 111.401623,90.797833 111.267248,90.964582 111.12132,91.12132 110.964582,91.267248 110.797833,91.401623 110.621922,91.52376 110.437747,91.633037 110.246245,91.728896 110.048392,91.810849 109.845198,91.878479 109.637696,91.93144 109.426944,91.969464 109.214018,91.992356 109,92 43,92 42.785982,91.992356 42.573056,91.969464 42.362304,91.93144 42.154802,91.878479 41.951608,91.810849 41.753755,91.728896 41.562253,91.633037 41.378078,91.52376 41.202167,91.401623 41.035418,91.267248 40.87868,91.12132 40.732752,90.964582 40.598377,90.797833 40.47624,90.621922 40.366963,90.437747 40.271104,90.246245 40.189151,90.048392 40.121521,89.845198 40.06856,89.637696 40.030536,89.426944 40.007644,89.214018 40,89 40,43 40.007644,42.785982 40.030536,42.573056 40.06856,42.362304 40.121521,42.154802 40.189151,41.951608 40.271104,41.753755 40.366963,41.562253 40.47624,41.378078 40.598377,41.202167 40.732752,41.035418 40.87868,40.87868 41.035418,40.732752 41.202167,40.598377 41.378078,40.47624 41.562253,40.366963 41.753755,40.271104 41.951608,40.189151 42.154802,40.121521 42.362304,40.06856 42.573056,40.030536 42.785982,40.007644"/>
    <net_class name="Default" clearance="0.2" track_width="0.25" via_diameter="0.8"/>
    <net_class name="Load" clearance="0.25" track_width="0.8" via_diameter="1">
      <member net="21"/>
      <member net="22"/>
      <member net="29"/>
      <member net="35"/>
      <member net="41"/>
      <member net="47"/>
    </net_class>
    <part element="0" x="125.2" y="45.2">
      <body points="-5.2,-5.2 5.2,-5.2 5.2,5.2 -5.2,5.2"/>
      <pad name="1" pin="0" x="-4.2" y="-2.8" sides="front">
        <land radius="0.096" points="-4.854,-2.944 -3.546,-2.944 -3.546,-2.656 -4.854,-2.656"/>
      </pad>
      <pad name="2" pin="1" x="-4.2" y="-2" sides="front">
        <land radius="0.096" points="-4.854,-2.144 -3.546,-2.144 -3.546,-1.856 -4.854,-1.856"/>
      </pad>
      <pad name="3" pin="2" x="-4.2" y="-1.2" sides="front">
        <land radius="0.096" points="-4.854,-1.344 -3.546,-1.344 -3.546,-1.056 -4.854,-1.056"/>
      </pad>
      <pad name="4" pin="3" x="-4.2" y="-0.4" sides="front">
        <land radius="0.096" points="-4.854,-0.544 -3.546,-0.544 -3.546,-0.256 -4.854,-0.256"/>
      </pad>
      <pad name="5" pin="4" x="-4.2" y="0.4" sides="front">
        <land radius="0.096" points="-4.854,0.256 -3.546,0.256 -3.546,0.544 -4.854,0.544"/>
      </pad>
      <pad name="6" pin="5" x="-4.2" y="1.2" sides="front">
        <land radius="0.096" points="-4.854,1.056 -3.546,1.056 -3.546,1.344 -4.854,1.344"/>
      </pad>
      <pad name="7" pin="6" x="-4.2" y="2" sides="front">
        <land radius="0.096" points="-4.854,1.856 -3.546,1.856 -3.546,2.144 -4.854,2.144"/>
      </pad>
      <pad name="8" pin="7" x="-4.2" y="2.8" sides="front">
        <land radius="0.096" points="-4.854,2.656 -3.546,2.656 -3.546,2.944 -4.854,2.944"/>
      </pad>
      <pad name="9" pin="8" x="-2.8" y="4.2" sides="front">
        <land radius="0.096" points="-2.944,3.546 -2.656,3.546 -2.656,4.854 -2.944,4.854"/>
      </pad>
      <pad name="10" x="-2" y="4.2" sides="front">
        <land radius="0.096" points="-2.144,3.546 -1.856,3.546 -1.856,4.854 -2.144,4.854"/>
      </pad>
      <pad name="11" x="-1.2" y="4.2" sides="front">
        <land radius="0.096" points="-1.344,3.546 -1.056,3.546 -1.056,4.854 -1.344,4.854"/>
      </pad>
      <pad name="12" x="-0.4" y="4.2" sides="front">
        <land radius="0.096" points="-0.544,3.546 -0.256,3.546 -0.256,4.854 -0.544,4.854"/>
      </pad>
      <pad name="13" x="0.4" y="4.2" sides="front">
        <land radius="0.096" points="0.256,3.546 0.544,3.546 0.544,4.854 0.256,4.854"/>
      </pad>
      <pad name="14" x="1.2" y="4.2" sides="front">
        <land radius="0.096" points="1.056,3.546 1.344,3.546 1.344,4.854 1.056,4.854"/>
      </pad>
      <pad name="15" x="2" y="4.2" sides="front">
        <land radius="0.096" points="1.856,3.546 2.144,3.546 2.144,4.854 1.856,4.854"/>
      </pad>
      <pad name="16" pin="9" x="2.8" y="4.2" sides="front">
        <land radius="0.096" points="2.656,3.546 2.944,3.546 2.944,4.854 2.656,4.854"/>
      </pad>
      <pad name="17" pin="10" x="4.2" y="2.8" sides="front">
        <land radius="0.096" points="3.546,2.656 4.854,2.656 4.854,2.944 3.546,2.944"/>
      </pad>
      <pad name="18" pin="11" x="4.2" y="2" sides="front">
        <land radius="0.096" points="3.546,1.856 4.854,1.856 4.854,2.144 3.546,2.144"/>
      </pad>
      <pad name="19" pin="12" x="4.2" y="1.2" sides="front">
        <land radius="0.096" points="3.546,1.056 4.854,1.056 4.854,1.344 3.546,1.344"/>
      </pad>
      <pad name="20" pin="13" x="4.2" y="0.4" sides="front">
        <land radius="0.096" points="3.546,0.256 4.854,0.256 4.854,0.544 3.546,0.544"/>
      </pad>
      <pad name="21" pin="14" x="4.2" y="-0.4" sides="front">
        <land radius="0.096" points="3.546,-0.544 4.854,-0.544 4.854,-0.256 3.546,-0.256"/>
      </pad>
      <pad name="22" x="4.2" y="-1.2" sides="front">
        <land radius="0.096" points="3.546,-1.344 4.854,-1.344 4.854,-1.056 3.546,-1.056"/>
      </pad>
      <pad name="23" pin="15" x="4.2" y="-2" sides="front">
        <land radius="0.096" points="3.546,-2.144 4.854,-2.144 4.854,-1.856 3.546,-1.856"/>
      </pad>
      <pad name="24" pin="16" x="4.2" y="-2.8" sides="front">
        <land radius="0.096" points="3.546,-2.944 4.854,-2.944 4.854,-2.656 3.546,-2.656"/>
      </pad>
      <pad name="25" x="2.8" y="-4.2" sides="front">
        <land radius="0.096" points="2.656,-4.854 2.944,-4.854 2.944,-3.546 2.656,-3.546"/>
      </pad>
      <pad name="26" pin="17" x="2" y="-4.2" sides="front">
        <land radius="0.096" points="1.856,-4.854 2.144,-4.854 2.144,-3.546 1.856,-3.546"/>
      </pad>
      <pad name="27" x="1.2" y="-4.2" sides="front">
        <land radius="0.096" points="1.056,-4.854 1.344,-4.854 1.344,-3.546 1.056,-3.546"/>
      </pad>
      <pad name="28" x="0.4" y="-4.2" sides="front">
        <land radius="0.096" points="0.256,-4.854 0.544,-4.854 0.544,-3.546 0.256,-3.546"/>
      </pad>
      <pad name="29" pin="18" x="-0.4" y="-4.2" sides="front">
        <land radius="0.096" points="-0.544,-4.854 -0.256,-4.854 -0.256,-3.546 -0.544,-3.546"/>
      </pad>
      <pad name="30" pin="19" x="-1.2" y="-4.2" sides="front">
        <land radius="0.096" points="-1.344,-4.854 -1.056,-4.854 -1.056,-3.546 -1.344,-3.546"/>
      </pad>
      <pad name="31" pin="20" x="-2" y="-4.2" sides="front">
        <land radius="0.096" points="-2.144,-4.854 -1.856,-4.854 -1.856,-3.546 -2.144,-3.546"/>
      </pad>
      <pad name="32" pin="21" x="-2.8" y="-4.2" sides="front">
        <land radius="0.096" points="-2.944,-4.854 -2.656,-4.854 -2.656,-3.546 -2.944,-3.546"/>
      </pad>
      <text reference="true" x="0" y="-5.8" width="1.72" height="0.92"/>
    </part>
    <part element="1" x="149.48" y="62.52">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="22" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="23" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="2" x="152.84" y="62.52">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="24" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="25" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="3" x="142.1" y="62.75">
      <body points="-1.7,-0.95 1.7,-0.95 1.7,0.95 -1.7,0.95"/>
      <pad name="1" pin="26" x="-0.95" y="0" sides="front">
        <land radius="0.2" points="-1.25,-0.5 -0.65,-0.5 -0.65,0.5 -1.25,0.5"/>
      </pad>
      <pad name="2" pin="27" x="0.95" y="0" sides="front">
        <land radius="0.2" points="0.65,-0.5 1.25,-0.5 1.25,0.5 0.65,0.5"/>
      </pad>
      <text reference="true" x="0" y="-1.55" width="1.72" height="0.92"/>
    </part>
    <part element="4" x="145" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="28" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="29" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="5" x="156.2" y="62.52">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="30" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="31" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="6" x="121.48" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="32" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="33" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="7" x="156" y="41.85">
      <body points="-3.1,-1.85 3.1,-1.85 3.1,1.85 -3.1,1.85"/>
      <pad name="1" pin="34" x="-1.9" y="0" sides="front">
        <land radius="0.38" points="-2.47,-0.82 -1.33,-0.82 -1.33,0.82 -2.47,0.82"/>
      </pad>
      <pad name="2" pin="35" x="1.9" y="0" sides="front">
        <land radius="0.38" points="1.33,-0.82 2.47,-0.82 2.47,0.82 1.33,0.82"/>
      </pad>
      <text reference="true" x="0" y="-2.45" width="1.72" height="0.92"/>
    </part>
    <part element="8" x="124.84" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="36" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="37" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="9" x="128.2" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="38" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="39" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="10" x="131.56" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="40" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="41" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="11" x="148.36" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="42" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="43" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="12" x="151.72" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="44" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="45" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="13" x="128.2" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="46" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="47" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="14" x="149.5" y="41.95">
      <body points="-3,-1.95 3,-1.95 3,1.95 -3,1.95"/>
      <pad name="1" pin="48" x="-2.15" y="0" sides="front">
        <land radius="0.24" points="-2.51,-1.46 -1.79,-1.46 -1.79,1.46 -2.51,1.46"/>
      </pad>
      <pad name="2" pin="49" x="2.15" y="0" sides="front">
        <land radius="0.24" points="1.79,-1.46 2.51,-1.46 2.51,1.46 1.79,1.46"/>
      </pad>
      <text reference="true" x="0" y="-2.55" width="1.72" height="0.92"/>
    </part>
    <part element="15" x="123.35" y="58.6">
      <body points="-3.35,-1.6 3.35,-1.6 3.35,1.6 -3.35,1.6"/>
      <pad name="1" pin="50" x="-2" y="0" sides="front">
        <land radius="0.34" points="-2.76,-0.51 -1.24,-0.51 -1.24,0.51 -2.76,0.51"/>
      </pad>
      <pad name="2" pin="51" x="2" y="0" sides="front">
        <land radius="0.34" points="1.24,-0.51 2.76,-0.51 2.76,0.51 1.24,0.51"/>
      </pad>
      <text reference="true" x="0" y="-2.2" width="1.72" height="0.92"/>
    </part>
    <part element="16" x="135.45" y="43.55">
      <body points="-4.65,-3.55 4.65,-3.55 4.65,3.55 -4.65,3.55"/>
      <pad name="1" pin="52" x="-2.7" y="0" sides="front">
        <land radius="0.32" points="-4.08,-0.48 -1.32,-0.48 -1.32,0.48 -4.08,0.48"/>
      </pad>
      <pad name="2" pin="53" x="2.7" y="0" sides="front">
        <land radius="0.32" points="1.32,-0.48 4.08,-0.48 4.08,0.48 1.32,0.48"/>
      </pad>
      <text reference="true" x="0" y="-4.15" width="1.72" height="0.92"/>
    </part>
    <part element="17" x="156.45" y="53.7">
      <body points="-2.05,-1.7 2.05,-1.7 2.05,1.7 -2.05,1.7"/>
      <pad name="1" pin="54" x="-1.2" y="-0.95" sides="front">
        <land radius="0.12" points="-1.68,-1.13 -0.72,-1.13 -0.72,-0.77 -1.68,-0.77"/>
      </pad>
      <pad name="2" pin="55" x="-1.2" y="0" sides="front">
        <land radius="0.12" points="-1.68,-0.18 -0.72,-0.18 -0.72,0.18 -1.68,0.18"/>
      </pad>
      <pad name="3" pin="56" x="-1.2" y="0.95" sides="front">
        <land radius="0.12" points="-1.68,0.77 -0.72,0.77 -0.72,1.13 -1.68,1.13"/>
      </pad>
      <pad name="4" pin="57" x="1.2" y="0.95" sides="front">
        <land radius="0.12" points="0.72,0.77 1.68,0.77 1.68,1.13 0.72,1.13"/>
      </pad>
      <pad name="5" pin="58" x="1.2" y="0" sides="front">
        <land radius="0.12" points="0.72,-0.18 1.68,-0.18 1.68,0.18 0.72,0.18"/>
      </pad>
      <pad name="6" pin="59" x="1.2" y="-0.95" sides="front">
        <land radius="0.12" points="0.72,-1.13 1.68,-1.13 1.68,-0.77 0.72,-0.77"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="18" x="129.37" y="58.15">
      <body points="-2.27,-1.15 2.27,-1.15 2.27,1.15 -2.27,1.15"/>
      <pad name="1" pin="60" x="-1.45" y="0" sides="front">
        <land radius="0.23" points="-1.795,-0.67 -1.105,-0.67 -1.105,0.67 -1.795,0.67"/>
      </pad>
      <pad name="2" pin="61" x="1.45" y="0" sides="front">
        <land radius="0.23" points="1.105,-0.67 1.795,-0.67 1.795,0.67 1.105,0.67"/>
      </pad>
      <text reference="true" x="0" y="-1.75" width="2.52" height="0.92"/>
    </part>
    <part element="19" x="134.92" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="62" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="63" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="20" x="155.08" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="64" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="65" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="21" x="138.28" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="66" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="67" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="22" x="154.15" y="58.05">
      <body points="-2.35,-1.05 2.35,-1.05 2.35,1.05 -2.35,1.05"/>
      <pad name="1" pin="68" x="-1.65" y="0" sides="front">
        <land radius="0.18" points="-1.92,-0.42 -1.38,-0.42 -1.38,0.42 -1.92,0.42"/>
      </pad>
      <pad name="2" pin="69" x="1.65" y="0" sides="front">
        <land radius="0.18" points="1.38,-0.42 1.92,-0.42 1.92,0.42 1.38,0.42"/>
      </pad>
      <text reference="true" x="0" y="-1.65" width="1.72" height="0.92"/>
    </part>
    <part element="23" x="143.3" y="42.75">
      <body points="-2.8,-2.75 2.8,-2.75 2.8,2.75 -2.8,2.75"/>
      <pad name="1" pin="70" x="-1.85" y="0" sides="front">
        <land radius="0.28" points="-2.27,-1.82 -1.43,-1.82 -1.43,1.82 -2.27,1.82"/>
      </pad>
      <pad name="2" pin="71" x="1.85" y="0" sides="front">
        <land radius="0.28" points="1.43,-1.82 2.27,-1.82 2.27,1.82 1.43,1.82"/>
      </pad>
      <text reference="true" x="0" y="-3.35" width="1.72" height="0.92"/>
    </part>
    <part element="24" x="145.9" y="62.75">
      <body points="-1.7,-0.95 1.7,-0.95 1.7,0.95 -1.7,0.95"/>
      <pad name="1" pin="72" x="-0.95" y="0" sides="front">
        <land radius="0.2" points="-1.25,-0.5 -0.65,-0.5 -0.65,0.5 -1.25,0.5"/>
      </pad>
      <pad name="2" pin="73" x="0.95" y="0" sides="front">
        <land radius="0.2" points="0.65,-0.5 1.25,-0.5 1.25,0.5 0.65,0.5"/>
      </pad>
      <text reference="true" x="0" y="-1.55" width="2.52" height="0.92"/>
    </part>
    <part element="25" x="158.44" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="74" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="75" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="26" x="121.48" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="76" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="77" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="27" x="124.84" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="78" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="79" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="28" x="128.2" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="80" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="81" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="29" x="121.85" y="53.7">
      <body points="-1.85,-1.7 1.85,-1.7 1.85,1.7 -1.85,1.7"/>
      <pad name="1" pin="82" x="-1" y="-0.95" sides="front">
        <land radius="0.12" points="-1.48,-1.13 -0.52,-1.13 -0.52,-0.77 -1.48,-0.77"/>
      </pad>
      <pad name="2" pin="83" x="-1" y="0.95" sides="front">
        <land radius="0.12" points="-1.48,0.77 -0.52,0.77 -0.52,1.13 -1.48,1.13"/>
      </pad>
      <pad name="3" pin="84" x="1" y="0" sides="front">
        <land radius="0.12" points="0.52,-0.18 1.48,-0.18 1.48,0.18 0.52,0.18"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="30" x="122.35" y="62.85">
      <body points="-2.35,-1.05 2.35,-1.05 2.35,1.05 -2.35,1.05"/>
      <pad name="1" pin="85" x="-1.65" y="0" sides="front">
        <land radius="0.18" points="-1.92,-0.42 -1.38,-0.42 -1.38,0.42 -1.92,0.42"/>
      </pad>
      <pad name="2" pin="86" x="1.65" y="0" sides="front">
        <land radius="0.18" points="1.38,-0.42 1.92,-0.42 1.92,0.42 1.38,0.42"/>
      </pad>
      <text reference="true" x="0" y="-1.65" width="1.72" height="0.92"/>
    </part>
    <part element="31" x="134.31" y="58.15">
      <body points="-2.27,-1.15 2.27,-1.15 2.27,1.15 -2.27,1.15"/>
      <pad name="1" pin="87" x="-1.45" y="0" sides="front">
        <land radius="0.23" points="-1.795,-0.67 -1.105,-0.67 -1.105,0.67 -1.795,0.67"/>
      </pad>
      <pad name="2" pin="88" x="1.45" y="0" sides="front">
        <land radius="0.23" points="1.105,-0.67 1.795,-0.67 1.795,0.67 1.105,0.67"/>
      </pad>
      <text reference="true" x="0" y="-1.75" width="1.72" height="0.92"/>
    </part>
    <part element="32" x="131.56" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="89" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="90" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="33" x="141.64" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="91" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="92" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="34" x="138.45" y="53.7">
      <body points="-2.05,-1.7 2.05,-1.7 2.05,1.7 -2.05,1.7"/>
      <pad name="1" pin="93" x="-1.2" y="-0.95" sides="front">
        <land radius="0.12" points="-1.68,-1.13 -0.72,-1.13 -0.72,-0.77 -1.68,-0.77"/>
      </pad>
      <pad name="2" pin="94" x="-1.2" y="0" sides="front">
        <land radius="0.12" points="-1.68,-0.18 -0.72,-0.18 -0.72,0.18 -1.68,0.18"/>
      </pad>
      <pad name="3" pin="95" x="-1.2" y="0.95" sides="front">
        <land radius="0.12" points="-1.68,0.77 -0.72,0.77 -0.72,1.13 -1.68,1.13"/>
      </pad>
      <pad name="4" pin="96" x="1.2" y="0.95" sides="front">
        <land radius="0.12" points="0.72,0.77 1.68,0.77 1.68,1.13 0.72,1.13"/>
      </pad>
      <pad name="5" pin="97" x="1.2" y="-0.95" sides="front">
        <land radius="0.12" points="0.72,-1.13 1.68,-1.13 1.68,-0.77 0.72,-0.77"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="35" x="134.92" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="98" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="99" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="36" x="138.28" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="100" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="101" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="37" x="145" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="102" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="103" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="38" x="141.64" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="104" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="105" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="39" x="131.56" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="106" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="107" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="40" x="55" y="86.8" locked="true">
      <body points="-5.25,-3.65 5.25,-3.65 5.25,4.85 -5.25,4.85"/>
      <pad name="1" pin="108" x="-2.5" y="0" sides="both">
        <land points="-3.8,-1.3 -1.2,-1.3 -1.2,1.3 -3.8,1.3"/>
        <hole radius="0.65" points="-2.5,0"/>
      </pad>
      <pad name="2" pin="109" x="2.5" y="0" sides="both">
        <land radius="1.3" points="2.5,0"/>
        <hole radius="0.65" points="2.5,0"/>
      </pad>
      <text reference="true" x="0" y="-4.25" width="1.72" height="0.92"/>
    </part>
    <part element="41" x="145" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="110" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="111" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="42" x="148.36" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="112" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="113" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="43" x="125.95" y="53.7">
      <body points="-1.85,-1.7 1.85,-1.7 1.85,1.7 -1.85,1.7"/>
      <pad name="1" pin="114" x="-1" y="-0.95" sides="front">
        <land radius="0.12" points="-1.48,-1.13 -0.52,-1.13 -0.52,-0.77 -1.48,-0.77"/>
      </pad>
      <pad name="2" pin="115" x="-1" y="0.95" sides="front">
        <land radius="0.12" points="-1.48,0.77 -0.52,0.77 -0.52,1.13 -1.48,1.13"/>
      </pad>
      <pad name="3" pin="116" x="1" y="0" sides="front">
        <land radius="0.12" points="0.52,-0.18 1.48,-0.18 1.48,0.18 0.52,0.18"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="44" x="127.45" y="62.85">
      <body points="-2.35,-1.05 2.35,-1.05 2.35,1.05 -2.35,1.05"/>
      <pad name="1" pin="117" x="-1.65" y="0" sides="front">
        <land radius="0.18" points="-1.92,-0.42 -1.38,-0.42 -1.38,0.42 -1.92,0.42"/>
      </pad>
      <pad name="2" pin="118" x="1.65" y="0" sides="front">
        <land radius="0.18" points="1.38,-0.42 1.92,-0.42 1.92,0.42 1.38,0.42"/>
      </pad>
      <text reference="true" x="0" y="-1.65" width="1.72" height="0.92"/>
    </part>
    <part element="45" x="139.25" y="58.15">
      <body points="-2.27,-1.15 2.27,-1.15 2.27,1.15 -2.27,1.15"/>
      <pad name="1" pin="119" x="-1.45" y="0" sides="front">
        <land radius="0.23" points="-1.795,-0.67 -1.105,-0.67 -1.105,0.67 -1.795,0.67"/>
      </pad>
      <pad name="2" pin="120" x="1.45" y="0" sides="front">
        <land radius="0.23" points="1.105,-0.67 1.795,-0.67 1.795,0.67 1.105,0.67"/>
      </pad>
      <text reference="true" x="0" y="-1.75" width="2.52" height="0.92"/>
    </part>
    <part element="46" x="151.72" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="121" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="122" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="47" x="148.36" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="123" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="124" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="48" x="142.95" y="53.7">
      <body points="-2.05,-1.7 2.05,-1.7 2.05,1.7 -2.05,1.7"/>
      <pad name="1" pin="125" x="-1.2" y="-0.95" sides="front">
        <land radius="0.12" points="-1.68,-1.13 -0.72,-1.13 -0.72,-0.77 -1.68,-0.77"/>
      </pad>
      <pad name="2" pin="126" x="-1.2" y="0" sides="front">
        <land radius="0.12" points="-1.68,-0.18 -0.72,-0.18 -0.72,0.18 -1.68,0.18"/>
      </pad>
      <pad name="3" pin="127" x="-1.2" y="0.95" sides="front">
        <land radius="0.12" points="-1.68,0.77 -0.72,0.77 -0.72,1.13 -1.68,1.13"/>
      </pad>
      <pad name="4" pin="128" x="1.2" y="0.95" sides="front">
        <land radius="0.12" points="0.72,0.77 1.68,0.77 1.68,1.13 0.72,1.13"/>
      </pad>
      <pad name="5" pin="129" x="1.2" y="-0.95" sides="front">
        <land radius="0.12" points="0.72,-1.13 1.68,-1.13 1.68,-0.77 0.72,-0.77"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="49" x="155.08" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="130" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="131" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="50" x="158.44" y="72.3">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="132" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="133" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="51" x="151.72" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="134" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="135" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="52" x="121.48" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="136" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="137" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="53" x="134.92" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="138" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="139" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="54" x="69" y="86.8" locked="true">
      <body points="-5.25,-3.65 5.25,-3.65 5.25,4.85 -5.25,4.85"/>
      <pad name="1" pin="140" x="-2.5" y="0" sides="both">
        <land points="-3.8,-1.3 -1.2,-1.3 -1.2,1.3 -3.8,1.3"/>
        <hole radius="0.65" points="-2.5,0"/>
      </pad>
      <pad name="2" pin="141" x="2.5" y="0" sides="both">
        <land radius="1.3" points="2.5,0"/>
        <hole radius="0.65" points="2.5,0"/>
      </pad>
      <text reference="true" x="0" y="-4.25" width="1.72" height="0.92"/>
    </part>
    <part element="55" x="124.84" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="142" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="143" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="56" x="128.2" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="144" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="145" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="57" x="130.05" y="53.7">
      <body points="-1.85,-1.7 1.85,-1.7 1.85,1.7 -1.85,1.7"/>
      <pad name="1" pin="146" x="-1" y="-0.95" sides="front">
        <land radius="0.12" points="-1.48,-1.13 -0.52,-1.13 -0.52,-0.77 -1.48,-0.77"/>
      </pad>
      <pad name="2" pin="147" x="-1" y="0.95" sides="front">
        <land radius="0.12" points="-1.48,0.77 -0.52,0.77 -0.52,1.13 -1.48,1.13"/>
      </pad>
      <pad name="3" pin="148" x="1" y="0" sides="front">
        <land radius="0.12" points="0.52,-0.18 1.48,-0.18 1.48,0.18 0.52,0.18"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="58" x="132.55" y="62.85">
      <body points="-2.35,-1.05 2.35,-1.05 2.35,1.05 -2.35,1.05"/>
      <pad name="1" pin="149" x="-1.65" y="0" sides="front">
        <land radius="0.18" points="-1.92,-0.42 -1.38,-0.42 -1.38,0.42 -1.92,0.42"/>
      </pad>
      <pad name="2" pin="150" x="1.65" y="0" sides="front">
        <land radius="0.18" points="1.38,-0.42 1.92,-0.42 1.92,0.42 1.38,0.42"/>
      </pad>
      <text reference="true" x="0" y="-1.65" width="1.72" height="0.92"/>
    </part>
    <part element="59" x="144.19" y="58.15">
      <body points="-2.27,-1.15 2.27,-1.15 2.27,1.15 -2.27,1.15"/>
      <pad name="1" pin="151" x="-1.45" y="0" sides="front">
        <land radius="0.23" points="-1.795,-0.67 -1.105,-0.67 -1.105,0.67 -1.795,0.67"/>
      </pad>
      <pad name="2" pin="152" x="1.45" y="0" sides="front">
        <land radius="0.23" points="1.105,-0.67 1.795,-0.67 1.795,0.67 1.105,0.67"/>
      </pad>
      <text reference="true" x="0" y="-1.75" width="2.52" height="0.92"/>
    </part>
    <part element="60" x="131.56" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="153" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="154" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="61" x="155.08" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="155" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="156" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="62" x="147.45" y="53.7">
      <body points="-2.05,-1.7 2.05,-1.7 2.05,1.7 -2.05,1.7"/>
      <pad name="1" pin="157" x="-1.2" y="-0.95" sides="front">
        <land radius="0.12" points="-1.68,-1.13 -0.72,-1.13 -0.72,-0.77 -1.68,-0.77"/>
      </pad>
      <pad name="2" pin="158" x="-1.2" y="0" sides="front">
        <land radius="0.12" points="-1.68,-0.18 -0.72,-0.18 -0.72,0.18 -1.68,0.18"/>
      </pad>
      <pad name="3" pin="159" x="-1.2" y="0.95" sides="front">
        <land radius="0.12" points="-1.68,0.77 -0.72,0.77 -0.72,1.13 -1.68,1.13"/>
      </pad>
      <pad name="4" pin="160" x="1.2" y="0.95" sides="front">
        <land radius="0.12" points="0.72,0.77 1.68,0.77 1.68,1.13 0.72,1.13"/>
      </pad>
      <pad name="5" pin="161" x="1.2" y="-0.95" sides="front">
        <land radius="0.12" points="0.72,-1.13 1.68,-1.13 1.68,-0.77 0.72,-0.77"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="63" x="134.92" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="162" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="163" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="64" x="138.28" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="164" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="165" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="65" x="158.44" y="66.22">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="166" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="167" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="66" x="141.64" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="168" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="169" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="67" x="138.28" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="170" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="171" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="1.72" height="0.92"/>
    </part>
    <part element="68" x="83" y="86.8" locked="true">
      <body points="-5.25,-3.65 5.25,-3.65 5.25,4.85 -5.25,4.85"/>
      <pad name="1" pin="172" x="-2.5" y="0" sides="both">
        <land points="-3.8,-1.3 -1.2,-1.3 -1.2,1.3 -3.8,1.3"/>
        <hole radius="0.65" points="-2.5,0"/>
      </pad>
      <pad name="2" pin="173" x="2.5" y="0" sides="both">
        <land radius="1.3" points="2.5,0"/>
        <hole radius="0.65" points="2.5,0"/>
      </pad>
      <text reference="true" x="0" y="-4.25" width="1.72" height="0.92"/>
    </part>
    <part element="69" x="145" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="174" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="175" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="70" x="148.36" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="176" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="177" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="71" x="134.15" y="53.7">
      <body points="-1.85,-1.7 1.85,-1.7 1.85,1.7 -1.85,1.7"/>
      <pad name="1" pin="178" x="-1" y="-0.95" sides="front">
        <land radius="0.12" points="-1.48,-1.13 -0.52,-1.13 -0.52,-0.77 -1.48,-0.77"/>
      </pad>
      <pad name="2" pin="179" x="-1" y="0.95" sides="front">
        <land radius="0.12" points="-1.48,0.77 -0.52,0.77 -0.52,1.13 -1.48,1.13"/>
      </pad>
      <pad name="3" pin="180" x="1" y="0" sides="front">
        <land radius="0.12" points="0.52,-0.18 1.48,-0.18 1.48,0.18 0.52,0.18"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="72" x="137.65" y="62.85">
      <body points="-2.35,-1.05 2.35,-1.05 2.35,1.05 -2.35,1.05"/>
      <pad name="1" pin="181" x="-1.65" y="0" sides="front">
        <land radius="0.18" points="-1.92,-0.42 -1.38,-0.42 -1.38,0.42 -1.92,0.42"/>
      </pad>
      <pad name="2" pin="182" x="1.65" y="0" sides="front">
        <land radius="0.18" points="1.38,-0.42 1.92,-0.42 1.92,0.42 1.38,0.42"/>
      </pad>
      <text reference="true" x="0" y="-1.65" width="2.52" height="0.92"/>
    </part>
    <part element="73" x="149.13" y="58.15">
      <body points="-2.27,-1.15 2.27,-1.15 2.27,1.15 -2.27,1.15"/>
      <pad name="1" pin="183" x="-1.45" y="0" sides="front">
        <land radius="0.23" points="-1.795,-0.67 -1.105,-0.67 -1.105,0.67 -1.795,0.67"/>
      </pad>
      <pad name="2" pin="184" x="1.45" y="0" sides="front">
        <land radius="0.23" points="1.105,-0.67 1.795,-0.67 1.795,0.67 1.105,0.67"/>
      </pad>
      <text reference="true" x="0" y="-1.75" width="2.52" height="0.92"/>
    </part>
    <part element="74" x="151.72" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="185" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="186" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="75" x="121.48" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="187" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="188" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="76" x="151.95" y="53.7">
      <body points="-2.05,-1.7 2.05,-1.7 2.05,1.7 -2.05,1.7"/>
      <pad name="1" pin="189" x="-1.2" y="-0.95" sides="front">
        <land radius="0.12" points="-1.68,-1.13 -0.72,-1.13 -0.72,-0.77 -1.68,-0.77"/>
      </pad>
      <pad name="2" pin="190" x="-1.2" y="0" sides="front">
        <land radius="0.12" points="-1.68,-0.18 -0.72,-0.18 -0.72,0.18 -1.68,0.18"/>
      </pad>
      <pad name="3" pin="191" x="-1.2" y="0.95" sides="front">
        <land radius="0.12" points="-1.68,0.77 -0.72,0.77 -0.72,1.13 -1.68,1.13"/>
      </pad>
      <pad name="4" pin="192" x="1.2" y="0.95" sides="front">
        <land radius="0.12" points="0.72,0.77 1.68,0.77 1.68,1.13 0.72,1.13"/>
      </pad>
      <pad name="5" pin="193" x="1.2" y="-0.95" sides="front">
        <land radius="0.12" points="0.72,-1.13 1.68,-1.13 1.68,-0.77 0.72,-0.77"/>
      </pad>
      <text reference="true" x="0" y="-2.3" width="1.72" height="0.92"/>
    </part>
    <part element="77" x="155.08" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="194" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="195" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="78" x="158.44" y="75.34">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="196" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="197" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="79" x="124.84" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="198" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="199" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="80" x="121.48" y="78.38">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="200" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="201" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="81" x="141.64" y="69.26">
      <body points="-1.48,-0.72 1.48,-0.72 1.48,0.72 -1.48,0.72"/>
      <pad name="1" pin="202" x="-0.8" y="0" sides="front">
        <land radius="0.17" points="-1.055,-0.305 -0.545,-0.305 -0.545,0.305 -1.055,0.305"/>
      </pad>
      <pad name="2" pin="203" x="0.8" y="0" sides="front">
        <land radius="0.17" points="0.545,-0.305 1.055,-0.305 1.055,0.305 0.545,0.305"/>
      </pad>
      <text reference="true" x="0" y="-1.32" width="2.52" height="0.92"/>
    </part>
    <part element="82" x="97" y="86.8" locked="true">
      <body points="-5.25,-3.65 5.25,-3.65 5.25,4.85 -5.25,4.85"/>
      <pad name="1" pin="204" x="-2.5" y="0" sides="both">
        <land points="-3.8,-1.3 -1.2,-1.3 -1.2,1.3 -3.8,1.3"/>
        <hole radius="0.65" points="-2.5,0"/>
      </pad>
      <pad name="2" pin="205" x="2.5" y="0" sides="both">
        <land radius="1.3" points="2.5,0"/>
        <hole radius="0.65" points="2.5,0"/>
      </pad>
      <text reference="true" x="0" y="-4.25" width="1.72" height="0.92"/>
    </part>
    <part element="83" x="45.2" y="57" angle="270" locked="true">
      <body points="-5.25,-3.65 5.25,-3.65 5.25,4.85 -5.25,4.85"/>
      <pad name="1" pin="206" x="-2.5" y="0" sides="both">
        <land points="-3.8,-1.3 -1.2,-1.3 -1.2,1.3 -3.8,1.3"/>
        <hole radius="0.65" points="-2.5,0"/>
      </pad>
      <pad name="2" pin="207" x="2.5" y="0" sides="both">
        <land radius="1.3" points="2.5,0"/>
        <hole radius="0.65" points="2.5,0"/>
      </pad>
      <text reference="true" x="0" y="-4.25" width="1.72" height="0.92"/>
    </part>
    <part element="84" x="90" y="42.5" angle="180" locked="true">
      <body points="-6.6,-1.52 6.6,-1.52 6.6,1.52 -6.6,1.52"/>
      <pad name="1" pin="208" x="-5.08" y="0" sides="both">
        <land points="-5.93,-0.85 -4.23,-0.85 -4.23,0.85 -5.93,0.85"/>
        <hole radius="0.5" points="-5.08,0"/>
      </pad>
      <pad name="2" pin="209" x="-2.54" y="0" sides="both">
        <land radius="0.85" points="-2.54,0"/>
        <hole radius="0.5" points="-2.54,0"/>
      </pad>
      <pad name="3" pin="210" x="0" y="0" sides="both">
        <land radius="0.85" points="0,0"/>
        <hole radius="0.5" points="0,0"/>
      </pad>
      <pad name="4" pin="211" x="2.54" y="0" sides="both">
        <land radius="0.85" points="2.54,0"/>
        <hole radius="0.5" points="2.54,0"/>
      </pad>
      <pad name="5" pin="212" x="5.08" y="0" sides="both">
        <land radius="0.85" points="5.08,0"/>
        <hole radius="0.5" points="5.08,0"/>
      </pad>
      <text reference="true" x="0" y="-2.12" width="1.72" height="0.92"/>
    </part>
    <part element="85" x="109.5" y="57" angle="90" locked="true">
      <body points="-4.06,-1.52 4.06,-1.52 4.06,1.52 -4.06,1.52"/>
      <pad name="1" pin="213" x="-2.54" y="0" sides="both">
        <land points="-3.39,-0.85 -1.69,-0.85 -1.69,0.85 -3.39,0.85"/>
        <hole radius="0.5" points="-2.54,0"/>
      </pad>
      <pad name="2" pin="214" x="0" y="0" sides="both">
        <land radius="0.85" points="0,0"/>
        <hole radius="0.5" points="0,0"/>
      </pad>
      <pad name="3" pin="215" x="2.54" y="0" sides="both">
        <land radius="0.85" points="2.54,0"/>
        <hole radius="0.5" points="2.54,0"/>
      </pad>
      <text reference="true" x="0" y="-2.12" width="1.72" height="0.92"/>
    </part>
    <part element="86" x="44" y="44" locked="true">
      <body points="3.05,0 3.042229,-0.217585 3.018955,-0.43406 2.980298,-0.648324 2.926454,-0.859284 2.857697,-1.065866 2.774378,-1.267016 2.676921,-1.461709 2.565823,-1.648954 2.441651,-1.827797 2.305036,-1.997325 2.156676,-2.156676 1.997325,-2.305036 1.827797,-2.441651 1.648954,-2.565823 1.461709,-2.676921 1.267016,-2.774378 1.065866,-2.857697 0.859284,-2.926454 0.648324,-2.980298 0.43406,-3.018955 0.217585,-3.042229 0,-3.05 -0.217585,-3.042229 -0.43406,-3.018955 -0.648324,-2.980298 -0.859284,-2.926454 -1.065866,-2.857697 -1.267016,-2.774378 -1.461709,-2.676921 -1.648954,-2.565823 -1.827797,-2.441651 -1.997325,-2.305036 -2.156676,-2.156676 -2.305036,-1.997325 -2.441651,-1.827797 -2.565823,-1.648954 -2.676921,-1.461709 -2.774378,-1.267016 -2.857697,-1.065866 -2.926454,-0.859284 -2.980298,-0.648324 -3.018955,-0.43406 -3.042229,-0.217585 -3.05,0 -3.042229,0.217585 -3.018955,0.43406 -2.980298,0.648324 -2.926454,0.859284 -2.857697,1.065866 -2.774378,1.267016 -2.676921,1.461709 -2.565823,1.648954 -2.441651,1.827797 -2.305036,1.997325 -2.156676,2.156676 -1.997325,2.305036 -1.827797,2.441651 -1.648954,2.565823 -1.461709,2.676921 -1.267016,2.774378 -1.065866,2.857697 -0.859284,2.926454 -0.648324,2.980298 -0.43406,3.018955 -0.217585,3.042229 0,3.05 0.217585,3.042229 0.43406,3.018955 0.648324,2.980298 0.859284,2.926454 1.065866,2.857697 1.267016,2.774378 1.461709,2.676921 1.648954,2.565823 1.827797,2.441651 1.997325,2.305036 2.156676,2.156676 2.305036,1.997325 2.441651,1.827797 2.565823,1.648954 2.676921,1.461709 2.774378,1.267016 2.857697,1.065866 2.926454,0.859284 2.980298,0.648324 3.018955,0.43406 3.042229,0.217585"/>
      <pad name="" x="0" y="0" sides="both">
        <hole radius="1.6" points="0,0"/>
      </pad>
      <text reference="true" x="0" y="-3.65" width="1.72" height="0.92"/>
    </part>
    <part element="87" x="44" y="88" locked="true">
      <body points="3.05,0 3.042229,-0.217585 3.018955,-0.43406 2.980298,-0.648324 2.926454,-0.859284 2.857697,-1.065866 2.774378,-1.267016 2.676921,-1.461709 2.565823,-1.648954 2.441651,-1.827797 2.305036,-1.997325 2.156676,-2.156676 1.997325,-2.305036 1.827797,-2.441651 1.648954,-2.565823 1.461709,-2.676921 1.267016,-2.774378 1.065866,-2.857697 0.859284,-2.926454 0.648324,-2.980298 0.43406,-3.018955 0.217585,-3.042229 0,-3.05 -0.217585,-3.042229 -0.43406,-3.018955 -0.648324,-2.980298 -0.859284,-2.926454 -1.065866,-2.857697 -1.267016,-2.774378 -1.461709,-2.676921 -1.648954,-2.565823 -1.827797,-2.441651 -1.997325,-2.305036 -2.156676,-2.156676 -2.305036,-1.997325 -2.441651,-1.827797 -2.565823,-1.648954 -2.676921,-1.461709 -2.774378,-1.267016 -2.857697,-1.065866 -2.926454,-0.859284 -2.980298,-0.648324 -3.018955,-0.43406 -3.042229,-0.217585 -3.05,0 -3.042229,0.217585 -3.018955,0.43406 -2.980298,0.648324 -2.926454,0.859284 -2.857697,1.065866 -2.774378,1.267016 -2.676921,1.461709 -2.565823,1.648954 -2.441651,1.827797 -2.305036,1.997325 -2.156676,2.156676 -1.997325,2.305036 -1.827797,2.441651 -1.648954,2.565823 -1.461709,2.676921 -1.267016,2.774378 -1.065866,2.857697 -0.859284,2.926454 -0.648324,2.980298 -0.43406,3.018955 -0.217585,3.042229 0,3.05 0.217585,3.042229 0.43406,3.018955 0.648324,2.980298 0.859284,2.926454 1.065866,2.857697 1.267016,2.774378 1.461709,2.676921 1.648954,2.565823 1.827797,2.441651 1.997325,2.305036 2.156676,2.156676 2.305036,1.997325 2.441651,1.827797 2.565823,1.648954 2.676921,1.461709 2.774378,1.267016 2.857697,1.065866 2.926454,0.859284 2.980298,0.648324 3.018955,0.43406 3.042229,0.217585"/>
      <pad name="" x="0" y="0" sides="both">
        <hole radius="1.6" points="0,0"/>
      </pad>
      <text reference="true" x="0" y="-3.65" width="1.72" height="0.92"/>
    </part>
    <part element="88" x="108" y="44" locked="true">
      <body points="3.05,0 3.042229,-0.217585 3.018955,-0.43406 2.980298,-0.648324 2.926454,-0.859284 2.857697,-1.065866 2.774378,-1.267016 2.676921,-1.461709 2.565823,-1.648954 2.441651,-1.827797 2.305036,-1.997325 2.156676,-2.156676 1.997325,-2.305036 1.827797,-2.441651 1.648954,-2.565823 1.461709,-2.676921 1.267016,-2.774378 1.065866,-2.857697 0.859284,-2.926454 0.648324,-2.980298 0.43406,-3.018955 0.217585,-3.042229 0,-3.05 -0.217585,-3.042229 -0.43406,-3.018955 -0.648324,-2.980298 -0.859284,-2.926454 -1.065866,-2.857697 -1.267016,-2.774378 -1.461709,-2.676921 -1.648954,-2.565823 -1.827797,-2.441651 -1.997325,-2.305036 -2.156676,-2.156676 -2.305036,-1.997325 -2.441651,-1.827797 -2.565823,-1.648954 -2.676921,-1.461709 -2.774378,-1.267016 -2.857697,-1.065866 -2.926454,-0.859284 -2.980298,-0.648324 -3.018955,-0.43406 -3.042229,-0.217585 -3.05,0 -3.042229,0.217585 -3.018955,0.43406 -2.980298,0.648324 -2.926454,0.859284 -2.857697,1.065866 -2.774378,1.267016 -2.676921,1.461709 -2.565823,1.648954 -2.441651,1.827797 -2.305036,1.997325 -2.156676,2.156676 -1.997325,2.305036 -1.827797,2.441651 -1.648954,2.565823 -1.461709,2.676921 -1.267016,2.774378 -1.065866,2.857697 -0.859284,2.926454 -0.648324,2.980298 -0.43406,3.018955 -0.217585,3.042229 0,3.05 0.217585,3.042229 0.43406,3.018955 0.648324,2.980298 0.859284,2.926454 1.065866,2.857697 1.267016,2.774378 1.461709,2.676921 1.648954,2.565823 1.827797,2.441651 1.997325,2.305036 2.156676,2.156676 2.305036,1.997325 2.441651,1.827797 2.565823,1.648954 2.676921,1.461709 2.774378,1.267016 2.857697,1.065866 2.926454,0.859284 2.980298,0.648324 3.018955,0.43406 3.042229,0.217585"/>
      <pad name="" x="0" y="0" sides="both">
        <hole radius="1.6" points="0,0"/>
      </pad>
      <text reference="true" x="0" y="-3.65" width="1.72" height="0.92"/>
    </part>
    <part element="89" x="108" y="88" locked="true">
      <body points="3.05,0 3.042229,-0.217585 3.018955,-0.43406 2.980298,-0.648324 2.926454,-0.859284 2.857697,-1.065866 2.774378,-1.267016 2.676921,-1.461709 2.565823,-1.648954 2.441651,-1.827797 2.305036,-1.997325 2.156676,-2.156676 1.997325,-2.305036 1.827797,-2.441651 1.648954,-2.565823 1.461709,-2.676921 1.267016,-2.774378 1.065866,-2.857697 0.859284,-2.926454 0.648324,-2.980298 0.43406,-3.018955 0.217585,-3.042229 0,-3.05 -0.217585,-3.042229 -0.43406,-3.018955 -0.648324,-2.980298 -0.859284,-2.926454 -1.065866,-2.857697 -1.267016,-2.774378 -1.461709,-2.676921 -1.648954,-2.565823 -1.827797,-2.441651 -1.997325,-2.305036 -2.156676,-2.156676 -2.305036,-1.997325 -2.441651,-1.827797 -2.565823,-1.648954 -2.676921,-1.461709 -2.774378,-1.267016 -2.857697,-1.065866 -2.926454,-0.859284 -2.980298,-0.648324 -3.018955,-0.43406 -3.042229,-0.217585 -3.05,0 -3.042229,0.217585 -3.018955,0.43406 -2.980298,0.648324 -2.926454,0.859284 -2.857697,1.065866 -2.774378,1.267016 -2.676921,1.461709 -2.565823,1.648954 -2.441651,1.827797 -2.305036,1.997325 -2.156676,2.156676 -1.997325,2.305036 -1.827797,2.441651 -1.648954,2.565823 -1.461709,2.676921 -1.267016,2.774378 -1.065866,2.857697 -0.859284,2.926454 -0.648324,2.980298 -0.43406,3.018955 -0.217585,3.042229 0,3.05 0.217585,3.042229 0.43406,3.018955 0.648324,2.980298 0.859284,2.926454 1.065866,2.857697 1.267016,2.774378 1.461709,2.676921 1.648954,2.565823 1.827797,2.441651 1.997325,2.305036 2.156676,2.156676 2.305036,1.997325 2.441651,1.827797 2.565823,1.648954 2.676921,1.461709 2.774378,1.267016 2.857697,1.065866 2.926454,0.859284 2.980298,0.648324 3.018955,0.43406 3.042229,0.217585"/>
      <pad name="" x="0" y="0" sides="both">
        <hole radius="1.6" points="0,0"/>
      </pad>
      <text reference="true" x="0" y="-3.65" width="1.72" height="0.92"/>
    </part>
  </board>
</circgraph-design>
