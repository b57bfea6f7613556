* Profit per piece, and the wood and hours that it takes. At most 30 shelves can be sold.
NAME          WORKSHOP
OBJSENSE
    MAX
ROWS
 N  PROFIT
 L  WOOD
 L  LABOUR
 L  PAINT
COLUMNS
    CHAIRS    PROFIT             35.   WOOD                2.
    CHAIRS    LABOUR              3.   PAINT               1.
    TABLES    PROFIT             80.   WOOD                6.
    TABLES    LABOUR              4.   PAINT               2.
    SHELVES   PROFIT             40.   WOOD                3.
    SHELVES   LABOUR              1.   PAINT               1.
RHS
    SUPPLY    WOOD              290.   LABOUR            230.
    SUPPLY    PAINT             150.
BOUNDS
 UP SALES     SHELVES            30.
ENDATA
