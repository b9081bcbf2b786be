/* The units that $INSUNITS names by number. */
#ifndef GRAZE_DXF_UNITS_H
#define GRAZE_DXF_UNITS_H

enum { DXF_UNIT_COUNT = 25 };

/* The size of each. Number 0 stands for no unit. */
static const double dxf_unit_millimetres[DXF_UNIT_COUNT] = {0,
                                                            25.4,
                                                            304.8,
                                                            1609344,
                                                            1,
                                                            10,
                                                            1e3,
                                                            1e6,
                                                            25.4e-6,
                                                            0.0254,
                                                            914.4,
                                                            1e-7,
                                                            1e-6,
                                                            1e-3,
                                                            100,
                                                            1e4,
                                                            1e5,
                                                            1e12,
                                                            1.495978707e14,
                                                            9.4607304725808e18,
                                                            3.0856775814914e19,
                                                            1.2e6 / 3937,
                                                            1e5 / 3937,
                                                            3.6e6 / 3937,
                                                            6.336e9 / 3937};

#endif
