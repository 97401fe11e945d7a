from tortoise import BaseDBAsyncClient

from migrations.backfills import names_of_inactive_users

RUN_IN_TRANSACTION = True


async def upgrade(db: BaseDBAsyncClient) -> str:
    await db.execute_script("""
        CREATE TABLE IF NOT EXISTS "past_names" (
    "id" INTEGER PRIMARY KEY AUTOINCREMENT NOT NULL,
    "digest" VARCHAR(64) NOT NULL,
    "tenant_id" VARCHAR(36) NOT NULL REFERENCES "tenants" ("id") ON DELETE CASCADE,
    "user_id" BIGINT REFERENCES "users" ("id") ON DELETE SET NULL,
    CONSTRAINT "uid_past_names_user_id_0da7c4" UNIQUE ("user_id", "digest")
) /* The digest of a name that a user gave up, or had while inactive. It outlives the user. */;
CREATE INDEX IF NOT EXISTS "idx_past_names_tenant__d9b4cf" ON "past_names" ("tenant_id", "digest");""")
    await names_of_inactive_users(db)
    return "SELECT 1;"


async def downgrade(db: BaseDBAsyncClient) -> str:
    return """
        DROP TABLE IF EXISTS "past_names";"""


MODELS_STATE = (
    "eJztXf9v2zYW/1cI/9IN8ILWSdrc4XCAk2VbbmlcpO5twzA4tETbusiiJkpxfbv+70dSkv"
    "WNkkVbsmmVwIA14nuS/OHT4/vGx796LrbXNp5bztmNbSHH7/0d/NVz4BLRfxQH+6AHXTcz"
    "xK75cGpzBoOTEU43Jb4HDXbDGbQJopdMRAzPcn0LO/SqE9g2u4gNSmg58+RS4Fh/Bmji4z"
    "nyF8ijA7//3vORA8M3IHYw7/3xB/2X5ZjoMyKMgP3pPk9mFrLNzG+wTMbDr0/8tcuv3Syg"
    "9wOnZC8wnRjYDpZOQu2u/QV2NuT0/djVOXKQB31kpn4Se+Pox8eXwrenF3wvQJuXNJMLJp"
    "rBwGbA9P4xCxyD4QGIjz04R2fhq5AzB60mlvnP6AVTLJPJw2g8+Xg7nkx6Epga2GHzYbHZ"
    "YfAs4eeJjZy5v6B/nr/9Ej4ngSmkYg/89/Dx5qfh4zfnb79lD6SvaYST/RCNDPjQF34L6M"
    "PwJnxSklngcyYxDzF9MzMRX0imIhHJGNgYutbBfnteA+y356VgsyEGduoz9fDMomQS+KZY"
    "Ogjxm9eva2BMqUpB5mM5lDGx+GsVYL5z/BKUUyw5mK1Ql50azHP2Et8N3ly8u7g6f3txRU"
    "n4i26uvKsA/u5hnMOUrg/Wi0BwrzG2EXTEqCZMOUynlKstUGPd3QKoFYhdj0b37M5LQv60"
    "+YW7cU5kP72/vqWyzCWZElk+EkONPYuu1qSI9b8+jh7EQKdYckibluGD/wHbIq1JcWptnA"
    "aW7dMXOWPPa21JrJgGBlFmGmJF8c374a95HXJzP7rmkGHizz1+F36D69yELOi41HRsGPRk"
    "ND4Z0DAQIROCDA/5E+S8yCymQuadltVIyyij7ttfVT00o9Oy2BF5MbeGvhb0kdj6vi1h0m"
    "SZdjJqVEO6YZsmlkk5XHNcGtgisPQTZ799Av0irj/YGJYgm2XLATtjfCdoiFcA9/3o0/X9"
    "LfjweHtz9/EuWivX0VoZDmZtxcfb4X3BWJxDx/ovZK81kYugCFhb0seFcMrB1HFT8ZIE8D"
    "C6JQl1hqmDbnwzMLPI4OxZGJVKYoo5bYI9ZM2dn9GaA39H3xE6hsjlTCKk4829TgzzL7FY"
    "xVeTT8uDq01ENSttFAIT2ShUIDfDjzfD7297pSqkGYRHuTuelAKpi7JAfWawfhiB4c2YqX"
    "Uu2FNoPK+gZ04yEs5G8ADnrmxoi0PLwTJ/BTpwzlFiv4e9fTIRP1FnqifOE/Ch/pYswcaR"
    "3Zoj6A1BKHavCDDxkuJGAHRMYPkERLmGV4DfDmAqPmBJxaoPCAb+AvrAof9f4egOjAFaS0"
    "qHznq5KWvxMYJcRt3MBf+/xHIQ0x8qe3GwdWBwWSdkTqlKVwI+Vp2hUHcFPnU75wQXYBVX"
    "hhrr79FWhMzSLF4Z8qt35QqRXgV1Nllnk3U2+XDZZLHZMUafS+IrzZodajhDIjDHt7+Oq/"
    "MOmyjL/ejhx5g8n4zQCdAjJUB1+PBg4UN1bWkdzdLRLOWt6Uf0YpFyS3ozvM2K9tKEW0Mt"
    "IwcBD6/6gMJGkAmma4BekLcGxgI6cxTGOgjy6DUClgFhgQ/fMgTRlL3utEfARKRvShNuQj"
    "2zY1XWcWMljaTZyo3tF2gHIgvFmpdiu2HpUtHb3waD8/N3g9fnb68uL969u7x6vUG6OFQF"
    "+fXdjwz1jJoPp6Gg3I+mgj5SBxKZH6IqUbEeytJsU0ZRxWnNuO94gQB2mZRg7xUBeOWA6A"
    "Z9AAkPzLI/wIr+sfIsn6rzM3DLlUyo2cESrkFAECUtKqjG766jvErVuJQrM3GddLlz26ki"
    "6UM7tz6FVQbsmF6DXRNsddaLyF8QLxSJM1G5QkQJtObDvTq4q5oXW6WijxvcVWhB1KHdk1"
    "PIOrR7lNBuVLNRxLp8M0WKRW+nqJb9HbZT0AXeMtYy85FwqDEd7LGdmY6pBx2TvZDEhKR5"
    "9JQ0PiWBS5+O4FJmStI8e02JYhsFDo29DYk/cYLlFHlycc0c4+Gim6/bMjgPFtrM7pBJ8h"
    "L1wU9ztYV8wdjvFvA6Bd5qClydcMzQXFos4dsTB2Q2w/0tIRnICCfPaF0zbP+LRWUj8AGM"
    "4+QW/Y8APxNvL8bj67Pp6M6JR3fUD0H0jmBithKAMK05IgJNXy70CUf3gmkXdYJpF+XBtI"
    "t8ME0vpgerJ+N2d0Dkwc4z7gj36fhLTaBNDW38LI91lk0jrW6dpFo7I7+GKkm1EO9CjeQw"
    "MC3/9qW8Y2WKoL/Ny2GkE/RSu3VlmcMCp+wic1ssJj50+hnDGbjzAR2wrRcUFhfRFcmr7Q"
    "VJ33S7j5Te/0Rnl46mrzxTSvEIe8TEDaa2ZURSwWikPK6qCE/dksxIVtW1PA8Y3Cn3tCSX"
    "77bt0SMouLaW7fgDqbtix/SdSKO37VYVdUxdmIuc3WsENri8rLUV/rJiK/xlsRGYjwWZkK"
    "qGdxGDBrgWwMame3ZdhBOO7kHcfF0TNE0PEUH9R4UIJywdRLhxrWwiH1q2XIVNwqLrB6qD"
    "uzvksJUNHegdlgePHegNlpLBgxtsop44bMCH+tuOuaBEMhuZHASWVBciEzDOcP8j5A4730"
    "i0gC+CXZRSnMImJ4xsv9Ym2ls/lLd+/GSdUqq8lXSdSU1qC9oTtu9Y7iAHMXOXdrc21qWX"
    "Pg0J7MRSaDf0Gk0BmoRKnWwiLsWj08t14nnos2tRU1sW5yybjpyqm/BUDOS2m0nzQKisOZ"
    "di6pImPkbXBvVb8pxotjkv5M0A+ym604kJeF1cUx+2cm544PjcWRV74uFof6szzulq+uM/"
    "4RXAMypr4Iml5Z6oC+26dOJN4GPwRILpf5DhP/UBQZRk5uEleHJtaKAnnnDnzyJghj3Wsm"
    "hBpydsCB2aAmbRiW//cVvam8a5x+hR/ENgD9BxAXUWkH5FXEDnmhNDaVDHUBqUG0qDvKGU"
    "+ijq4pv+jroH8VWdFjxX5R14roqnZnJlIwHwhqGD8LYQ1WIrhEwgK6bvko3f3AlT3JSQL+"
    "nPsOmYi465qIS0ujEXnSrWzXiVzxXfW85zT+yh8qH+FvfUpkS1DzuKcr2M5wywNrrM9YOA"
    "UIn5LnCp80jYaUM8/btGgsaWO91Brl4csSdUFH0fP5HZwV2H5f6hG3guJnIWdsLSQc0+qO"
    "PCDMpdmEHBhQklXgLgDUMH4T2vhe95BcDnRYRPOjffcouQxpwbXcKpWAmndoG0C3TyLtDR"
    "885qba3VWWdVhL0raWe15Pv0k87vEWvfRxaW2xN79SmC/hbffrkhre3hM2BeseMlPOKDhH"
    "/T7op67CvLX/A/bLyijjGwBHnlfW5UXivezx3brXPEyqj7fkUMQHBmeF0jR8CqK+y2Wzoe"
    "tpEk0ikWjfB2hNU12buEsq4U1Ta7OtLeFZNdNQFvzGhPo4pz57nvj27+hPhuCq/A4sqA/T"
    "ACw5sxC3QVLI5mYH6M7tRNeFNmVhmsR3M9R4E/xZ/fs+SQ2PVMEfS3uJ6Yk9b1OlcLCgv1"
    "EgmhL9cHyDG8tUunvg8Cx7fsqNMY2zgGeK0x9RidOfLACnvUhaTX2UkQIi+0uRs33NlZe5"
    "+H8j4JgjYSzoADvXVJFe2GJ3/M0doPd4Oe5hIrRDVKB21yR9Qev757GD7+Jm7ufC1IH13/"
    "Nr4d5pve+D5aur7MXts0i06QFhKkVP1I5uISFp2HO/2iT1U0RrdTnqceP9FOfOdrPj9A4j"
    "+Ecyoy0zfD24x0l58XRSklmgWF1ZAAzwAEjDXT82cOXxAI3D4zphfQpOY3O6acGlr82Mhs"
    "T2CW+BE3Gm7vMZWppajOM59USheXpkm0qa+cqX/82t5jh4pb3s6l7qqtC5XaL1TSWQ9VDC"
    "Ylw/Oqpz0UE/B9sx70+eDh0/39Me1Q5C0tQsIfLrREE4KttuiGtJ4xWo6z0MiL8xPUT8eB"
    "FwoUNOJUDjGwq1tOKKSTq6y89BTWrm5J8XTQBHnzus6uF0pVaoTwsULbfWHutLLvvnh7i8"
    "a4BONQ8UhAvGHoIMLNb41Tsw6uU76Kui6hDuTqQK68W6JiIYuSfklZJcvxw+OPyGft5+6y"
    "RrtovL/FKfFCSvoza2+gCIEw4/0PlLPP4tPGAjh4is01oF4JAXBOke0D6JhRpJuwUDcPxS"
    "fkIHDp8xBcgimbMQIYQqIql4M8c0sjv+Rgqz+yh/I5Adv7oZ2r03CudjrZbP9DzVRTggc4"
    "dCv6LqRkPeHRle2SIp8NPLJ/T+TTRQLWzp1w3HzWiPcb2QHtPJ+GWifotDumKuZdKKzhLl"
    "uJ0xB5c9X+AiVqJX2RMqfZm+1lTJcrgiY1wHZbOtVAh/j0u5ujs/BVyJmDVlRAWuuk005M"
    "rNyodqJirLrzENN3UBe3EkVPv1kB5jH6XFYdnWU7HNq9tgS7Atrx7a/cMi5vEZWp8o/J83"
    "2jCo3R4C4NiTNsumD6tAumtWWnLTvlLbuPqKpOJR7dZt8RJFGh0vue/X52KAqrQfbwCiDH"
    "DAuSo/ucgV8sKiwBK2wOT1SPNiSy7jh4xkkXmLDQrkt/GXlVDP629Ay5nrspfS5XGq1N0U"
    "OboiZ6sQw0EVukVaZShq0TS8mhjSVomh79JmW+ghRLJyBvO/zlYb+k4UNpSD3Novec5mPl"
    "HJ0SA79cW2S5OiG52rNSEvsmPCub7YILiDzYeUYNdwc2WXdoO3to7kuGDDJMncu4NV//mL"
    "Q2ld6xVWBty/7oahmLjo59DRsTv1oB13HJo1QAhytgM9jebO51UotmXWQzxoKCWz4VUx37"
    "bvkUgrrM9IPfH9psf/luAlywvBTLVnDxFqcqYsmvzFMwAaqZpHiyzCfgoBfkARtB1jHlw+"
    "ZZYOi6tmXw+BgBzw5exR1YpmvwtKn6fWJ9WJ7C2tSnYoqilSfsW42evRrXdeavpw4TLEl9"
    "LCBZUHnTTWF0RbvaxpKuaO+ayBcr2mUkPM3TUpjniPJ9WafK7LK8yOzy2KdsKo1uK4dsht"
    "X+1Eqw6E1FKybG1HxwqrYKpJnzjXspd1v6JF5TD9y3dzS6z6Sdru/yeaVP769vH7958202"
    "UlzUH2HfPEnIEyYNdX2oXUjIClMXgRmORcTLc6oFxi6olUNnVRNrXUKRZ5i6gHrbVRj6uO"
    "QDVGbwg/Wk67iyXLriXVqD2HAH1DNMGnRp0GXx1lDvXqTo0/eZBtEpF1nAyw9iz3Lps9ir"
    "p2WHs9h1Odhhy8F4dHqnerA0546AK2Yu6o1Np1q6oQsIur+xaYg8y1j0xMnCaLC/JV0IE7"
    "JG963vs0v9a8mO7ekQlue9Sl3vcq1a7nB3Qae2kvNi35UEwhF5B9FtZWM/faIvrMUqd0VS"
    "LIf3Q45jhTXmcRTshUOual/+Dw5+gcc="
)
