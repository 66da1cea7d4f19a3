/* A cover as a design. */
#include "io/design.h"
#include "partition/cover/covering.h"

circg_status circg_design_from_cover(circg_context *ctx, const circg_cover *cover,
                                     circg_design **out)
{
    REQUIRE(ctx, cover && out);
    TRY(circg_design_from_circuit(ctx, cover->circuit, out));
    (*out)->lacks_capacitors = true;
    return CIRCG_OK;
}
