/* Telling Eagle's files apart. */
#include "io/eagle/eagle.h"

static int recognize_board(const struct source *source)
{
    if (!circg_i_xml_root_is(source, "eagle"))
        return 0;
    return circg_i_xml_has_tag(source, "schematic") ? 0 : 100;
}

static int recognize_schematic(const struct source *source)
{
    return circg_i_xml_root_is(source, "eagle") ? 90 : 0;
}

const struct format circg_i_eagle_board_format = {.name = "eagle-board",
                                                  .extensions = ".brd",
                                                  .patches_source = true,
                                                  .recognize = recognize_board,
                                                  .read = circg_i_eagle_read_board,
                                                  .write = circg_i_eagle_write_board};

const struct format circg_i_eagle_schematic_format = {.name = "eagle-schematic",
                                                      .extensions = ".sch",
                                                      .recognize = recognize_schematic,
                                                      .read = circg_i_eagle_read_schematic};
