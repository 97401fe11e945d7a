from tortoise import BaseDBAsyncClient

RUN_IN_TRANSACTION = True


def _replacing(table: str, *unique_keys: str) -> str:
    """`REPLACE` deletes the rows in its way, and runs none of their triggers."""
    same_keys = (" AND ".join(f"{name} = new.{name}" for name in key.split()) for key in ("id", *unique_keys))
    in_the_way = " OR ".join(f"EXISTS (SELECT 1 FROM {table} WHERE {same})" for same in same_keys)
    return f"BEFORE INSERT ON {table} WHEN {in_the_way}"


# The events that can take something from a session, or change what it shows. Renewals and sign-ins are none.
SESSIONS = {
    "sessions_delete": "AFTER DELETE ON sessions",
    "sessions_update": """AFTER UPDATE OF id, tenant_id, client_id, user_id, membership_id, created_at, device_name,
        methods, authenticated_at ON sessions""",
    "sessions_shorten": "AFTER UPDATE OF expires_at ON sessions WHEN new.expires_at < old.expires_at",
    "sessions_replace": _replacing("sessions"),
}
IDENTITIES = {
    "tenants_delete": "AFTER DELETE ON tenants",
    "tenants_update": "AFTER UPDATE OF id, active ON tenants",
    "users_delete": "AFTER DELETE ON users",
    "users_update": """AFTER UPDATE OF id, public_id, number, username, email, email_verified, active, first_name,
        last_name, name, attributes, created_at ON users""",
    "permissions_insert": "AFTER INSERT ON permissions",
    "tenants_replace": _replacing("tenants", "slug"),
    "clients_replace": _replacing("clients", "tenant_id slug"),
    "organizations_replace": _replacing("organizations", "tenant_id slug"),
    "roles_replace": _replacing("roles", "tenant_id name"),
    "memberships_replace": _replacing("memberships", "user_id organization_id"),
    "users_replace": _replacing(
        "users", "tenant_id public_id", "tenant_id number", "tenant_id username", "tenant_id email"
    ),
    **{
        f"{table}_{event.lower()}": f"AFTER {event} ON {table}"
        for table in ("clients", "organizations", "memberships", "roles", "permissions")
        for event in ("DELETE", "UPDATE")
    },
}


async def upgrade(db: BaseDBAsyncClient) -> str:
    triggers = "".join(
        f"CREATE TRIGGER {name} {event} BEGIN UPDATE access_revision SET {column} = {column} + 1; END;"
        for column, events in (("sessions", SESSIONS), ("identities", IDENTITIES))
        for name, event in events.items()
    )
    return f"""
        CREATE TABLE IF NOT EXISTS "access_revision" (
    "id" INT NOT NULL PRIMARY KEY,
    "sessions" BIGINT NOT NULL,
    "identities" BIGINT NOT NULL
) /* One row on SQLite, where triggers raise it. While it stands, no session has ended or lost anything. */;
        INSERT INTO "access_revision" VALUES (1, 0, 0);
        {triggers}"""


async def downgrade(db: BaseDBAsyncClient) -> str:
    triggers = "".join(f"DROP TRIGGER IF EXISTS {name};" for name in SESSIONS | IDENTITIES)
    return f"""{triggers}
        DROP TABLE IF EXISTS "access_revision";"""


MODELS_STATE = (
    "eJztXW1z27i1/isYfUk7o3oSO8mmd+7cGdvrdt0m9t7Yubs7OzsyRcISaopgCcqK2u5/vw"
    "BISnwBXyCTFMicL7sxeQ4pPYAOzvv598Sn7talC+KdXLoEe+Hkv9C/J561wvwfxZtTNLF8"
    "P3NLXAutuSsZbEnGJN2chYFliwc+Wi7D/JKDmR0QPyTU41e9teuKi9TmhMRb7C+tPfLPNZ"
    "6FdIHDJQ74jV9/nYTYs6JPwNz1YvLbb/xfxHPwV8wEgfjTf5o9Euw6me9AHMEjr8/CrS+v"
    "XS6t4C+SUnyA+cym7nrl7an9bbik3o6cfz5xdYE9HFghdlJfSXzi+Msnl6JPzy+EwRrvPq"
    "Szv+DgR2vtCmAm//249myBB2IhDawFPok+Cjvx8GZGnP+JP2CKZTa7ub2f3V3dz2YTDUxt"
    "6on1IGJ1BDwr6+vMxd4iXPI/z97/Hr1nD1NEJV74f+efL384//yHs/d/FC/kH9OOFvsmvn"
    "Mqb/0uH2GFVvQQuSj7VZBrprEOCX07K5Fc2C/FfksmwCbQdQ72+7MGYL8/KwVb3BJgp36m"
    "AX0knEwD3xTLCCF+8/p1A4w5VSnI8l4OZcqI/FgFmK+9sATlFEsOZhLJsqHBvBAf4k+nb9"
    "5+9/bD2fu3HziJ/KC7K99VAH99c5/DlJ8P5FmxcS8odbHlqVHdM+UwnXOurkBNZHcHoFYg"
    "dnF7+1E8ecXYP1154fo+t2W/fLq44ntZ7mROREKshpoGhJ/WrIj13+5ub9RAp1hySDvEDt"
    "F/kEtYZ7s4dTbO18QN+Qc5Ee/r7EisWAYBUWYZEkHxh0/nP+dlyOXH2wsJGWXhIpBPkQ+4"
    "yC3Ikt/XWo4dAyxG64th2TZmbMawHeBwhr1nncNUyXzQsRpLGWPEffenaoAf+bIsD0RezQ"
    "3QN4LechdcwofLldZeTzONEehGOFfAnEf5CW9nejbonmN8+J6+e9cAYE5VirC8l4XYJd6T"
    "1km6Y3jRSWoY0L0fmQ71Qx3UdwyA+gu0RovNKH8VP+8c7IWEf1dN86nkCYfZUsNZjTZNKe"
    "LYWnZUTA/7/vB9H2t4DllgppA6FZ7EPOP4DtX3b5t4FN+WexTf5k/UyNk+45qIrnTJcYJU"
    "aSxVrLVDsGcrvGEVR2qKB6TLi83/MHQ1vLtZpoP8u4bB3rZ7NzHP9XDNcQGwRWD5kSa++8"
    "xSHIV/calVgmyWLQfso+AbYEyiArjvb79cfLxCP36+ury+u47lxjaWG9HNrFT+fHX+seA3"
    "X1ge+ZclPpamIa9g7Uj5KESWe9M92godF3QPPagzTCOMaLYDs0iSeHxSBuj36RU5aUIDTB"
    "be3/FWAn/NP6OlVjj2ySL3u2cNDPPfk22VXN3/tAJrs0suye42DoGDXRwJkMvzu8vz768m"
    "pSKkHYRvc08clABpirJCfGawvrlF55f3QqzLjT237KeNFTizzA4Xd+gpzV3Z0RZvrU5X+S"
    "uWZy0kSuL7/D5NL8QPXLGcqFOm5K1pTcLULqZXmy41OUfRtnvFkENXHDeGLM9BJGQoTrt6"
    "heTjEOXbB634tpoiRlG4tELk8f9vaPwEwWCRFafDJ5PcknX4GkVaV9MkLvl/jeMgoe8rka"
    "tH/3mT7CFOVeE/P6tL1jL3BB66njPAA9jEk6HB+Xu0EyFzNKtPhvzpXXlCpE9BSKyFxFpI"
    "rO0vsVatdtzjryX+lXbVDjOMIRWY91c/31f7YHdelo+3N39NyPOOWcgFPVKoAdyHvbkPzd"
    "WlwZsF3izjtenP+Jmwck16d7tOiw7ShLWullsPo4BupojDxrCD5luEn3GwRfbS8hY48nUw"
    "HPBrDK3WTDg+QmIrvCkvetILHCYqeVMacFPKmQMLVI7rK2klzFaubD9b7lqloZBFKbY7lj"
    "HV//z59PTs7LvT12fvP7x7+9137z683iFdvFUF+cX1XwXqGTEfLUNBuB9NBN1xAxI7P8YF"
    "c2o5lKWpE0Zx8V1Dv+/9EiPqi11Cg1cM0Y2H4gdMkcWkY1b8gTb8j01AQi7OT9CVFDKRZE"
    "cra4vWDHPSooBq/eng5TUq3b9cmKlLRsuN21HVi/Zt3IYcVh2wE3oAuyHY5pwXsb2gPij2"
    "xkTlCREH0Np394Jz1zQrtkpEH9e5a9CBCK7dwQlkcO0exbUb52wUsS5PIk+xQGV59d4/IL"
    "WcH/DE3uqsx57DjOUQrx3NcswDy3PEB9JYkDQPLEnrS7L2+duxpShDL1+SNA8UvhyO/QbP"
    "l5TqVU+neQD7F5wMAX0mDg60wM8wAfqHo+9aLJx569UcB3oe/Rxjf3791x0h359TP1sbto"
    "/INQc/zdUV8gUzd1zAQ/JHb8kfUSRdG+os24FQG1nz0SbQ5nh8z2UhcE2qQo5oWuMBjouL"
    "D8pbQNxUuPvfjxyuKdoscYD5UpPFQqQYyDQEEapDPy1FWI+ESKTAOGwqajcYf6WwM5YWQ5"
    "jvEwfRALn8IEWWx3chX+DSDIeu3wm5EIblQsTrpuoPUXF+p7kgI+LgM5zIzj0hwZrwZ/lg"
    "AQaaknLurIhIYiw7apLbtYeMINz1aqk/X34ifMOsuWROcj+4KCcMhZkckuIR0ZwNIpYDj1"
    "iaH1abHMFt2klQTb8V1gt7YBmm33TcAmsQfT8Gn8Of9QhZ/Gj0XEWwrDJQnOGDhmONQ8X4"
    "q08CzHS9E1m2zrwTpgDehh8IXG69QS2982umD3aeETZ2A7QD/Eyf9LHOsgHS5tYRmuVF/h"
    "aqCM1CfAw1hOdrh4RXz+XD7VIE0zqPiSCd4efGU+7KnB/WXFwULhAitg9ffsFwgq5DxG+4"
    "5BlHxTf8RAoae1S0H1rvb0n3B+Gry++mrzxxSvUd8YqZv567xI53haDR8t5UOzKbOTDjvW"
    "quFduj+7jca6N5fHetjw48MJmZ/hH/QJqe2An9KNLMu3bRFGVMU5iLnONz0HQyaoUfdVSR"
    "L1U1GytmAIAbAWzvBu02RXjPMT6I26/7sRwnwEwRNq3YwnuWESLculR2cGgR1VSaigqUPQ"
    "vk11cHig7IdDXWdTD46MXwfAfHcIkN2nlwSR08UbsN5K1pjcPA5kQ6jT48jFZcFmIHCc6o"
    "P5AlDXbZaGNpPSu6DGlxKpuACrKXtf4Ea70va/34gX+jRHn7Gsx+Mt5M9OXSm/muZh5Tql"
    "1rU2z421QJjKXQ7ugBTQWajO863UBcigfCy038ecfMmfi2PKfmNk4desSz4ELVVedSTGOS"
    "xMdIITe/Ze1Ao835Td4OsF/iJw1sgzfFNfXDNs4MX3uhNFbVlnh0d1prjEu6hvb4D6Kq7Z"
    "HvNfQgwnIP3IT2fb7wDgopemDr+T+wHT5MEcOc5DGgK/Tgu5aNH2TAXb6LoUcaiJa+oo4t"
    "GpgUqQJO0Yjv/nU14z+S2GP8KvlDEC8Av4A5B8i0wi8Asea9onTaRFE6LVeUTvOKUupH0R"
    "Tf9O9ofBB/aNKi9kN5h9oPr/MQR8JGA+Adwwjh7cCrJU4IHUdWQj8mHb+9CcxSldBP6c+w"
    "gc8FfC4mIW2uzwVCxTCsxvhY8UfiPU3UFqq8Na0xT11O1HgYcBzrFTwnSDRhEaafhRjfMX"
    "9a+7Kdikej8O8WKwY/HPQEvXxxLN5QkfR9/EDmCCuYy+1Dfx34lOlp2HuWEUr20yYmzGm5"
    "CXNaMGGiHa8B8I5hhPCeNcL3rALgsyLCg47Nd9xIsDXjBlI4DUvhBBMITKDBm0BHjzubVV"
    "oLUWdTNvtYws5m7e/hB50/YdHkmy2JP1Fb9SmCaY1tv9qRNrbwBTCvxPjFgIVoz79rncct"
    "9g0Jl/IPl264YYyIIq78kgeV54pPs22uIEZsjrifVvgADOhqZpg+2XlXM+piTaRTLIBwPc"
    "LmquxjQhkyRUFnN2e3j0VlN22Dt6a0l7VSbQfd29wTx7l5FRpXBuybW3R+eS8cXQWNox2Y"
    "P8dPGie8KTWrDNajmZ6363BOv34SwSG16ZkimNaYnlSSNrU6N0sOC7cSGeMfboqwZwdbny"
    "/9FK29kLhxpzFROIZkrjG3GL0FDtCGBtyE5Ncd5ZiQNh/ccpd4sD77sj4ZtlysXAHPCrYl"
    "WbQ7nnxr520YVYMO84hVohqHg3axI66PX1zfnH/+Rd0o/kIRPrr45f7qPN/0Jgzxyg91am"
    "3TLBAgLQRIufjRHeq1Y4E43PCTPk2RGOMOeQ7dfwJG/OhzPn+0WHgTralKTd/drlPSfTlV"
    "llNqNAuKsiERfUQWEqyZnj8L6xmjtT8VyvTScrj6LWfvefyp5BlnewKLwI+60XB3r6kMLc"
    "V5nvmgUjq5NE0Cqr5xqv7xc3uP7SruuJzL3FMbEpW6T1SCqIcpCpOR7nnTwx6GbfCXRj34"
    "+9HNl48fj6mH4mBFWMX86RRBrS66I22mjJbjrFTykvgEt9PpOog2lGUnoRxmUx9aThgkk6"
    "u0vPQSNs5uSfGMUAV587pJ1QunKlVC5L1C231l7LSy7766vAUwLsE4EjwaEO8YRohw+6Vx"
    "ZubBjcpWMdckBEcuOHL1zRITE1mMtEvKMlmO7x7/jEPRfu46q7Sr7k9rjJIgouRfs3EBRQ"
    "SEk9Q/cM6p8E/bS+TROXW2iFslDFkLjuwUWZ4Te7qZcHVLV/yeHK19/j5srdBcrBhDAiFV"
    "lksv76xp5LcfbPVbdiiftxa1H2BcDcO4Omiy2cuHmpkmBHsYuhX/LrT2+p4HMts1t3zW8S"
    "j+PdMPFylYRzfhuP2okew3cgDaeT6AGgJ0YI6ZivkYEmukyVZiNMTWXLW9wIk6CV+k1Gnx"
    "yV6kTJcLgjYlQL0unWqgw0L+u1vgk+ijsBMPb/gG6ayTTjc+sXKl2ouTsZquQ0I/QlnciR"
    "c9/ckKMN/jr2XZ0Vm2/tCedLWxK6C9v/pZasblLaIyWf4Jeb5vVM6/jv+5lqnPq0dLYclQ"
    "Lg4trywil2XNF1pw3q7g313pudDi9vZjZgUurvMQf/l0ccV3v1yOffp00YSxnBXRi8wlDO"
    "Obqtp+1MgOsHVIm+0MG5QBDLsMAOwVsFeMt1fucFX2VXJ3WmO1MKyRdzX5Xnx/MepHZNYH"
    "dIOw50Rp9vFzTtBPhG+WtUjXt10iamujMlvR84k+StIlZSJg4fNvxl4VQxodvUOvk3RKnu"
    "sl/IOB1beB5eBnYuOZ2s6qMgAybKM4Svo2ASzH4Vq8osq3ShndsYwC8q6duisuraijBXGK"
    "pUez1t84/UiUbvId1/xQ8EJiH6L8q5gPNAEMs7Y6tgACGpb06CmNgqZZoE1A3jcg0SnZwO"
    "VHYZZrFGK575MQ3Aa9CQ1XFC6vmT7YeUaAewR9MUbUgSSyZTX9YRmm0SVJtJ+yvu9GrV1k"
    "W2DtSv8Ya+Zhyk9lBfpbPcMEW712q4N/fbwF+9+sFIHIxlEqYyI1ox1sL3fPGpS4bopsRi"
    "MzsBWCYaLjpa0QlKCuMnNSXg5tdu7KOAEuqLf1MEcaWTsQpwKWoxQLGe3VsFCylBzqOHIi"
    "VCqDyOK32TCC/ECcB+ThZxwgF1uiSduPu3ehc993hRddBKTRk0c3SdO3+RY97AqNHkTrt4"
    "eoHOahGD/u5A0vLYDLXk1KSfLXU/OLS+LSS4st+V6DPnRQRGe2HgpFdGPb8sUiOp0dnuYZ"
    "Xx7quyYh6XflEel3xx7sbTS6ncz1jgoMuZZA+ENVJ2ZVAnuRuccU9uRMHW4Gu2zVqwn5ng"
    "mgbg61bzG2odxEEIpjEfHynIAC4xjESt9ZAXttXUOQZ5jGgHrXKXJ2gB2RfmVJicz08onU"
    "zJBZlBckG4vNGFl42JnRtWI/V8ruIvNhMtywjd2zCCdsljTo0cS/7BGwCo1XQc6y1k4yz3"
    "JBkan2CepaB6CeYQLQtUHXxRugPryCIuSfZ76OB8tlAf/b3e1NiS2U4crB7hA7RP9BLmGd"
    "KS2p4qL5mrgh8diJeG1nNUUVyyJQql6W/ApMs/PrxAMgnfe46bwyOnNQPm+aE2ouoOr6mF"
    "lhkJs0/qrrW9e53LkMJuqYeZZmWjctmW+HvReiYRj9lm8SZDk0mmecVErvBp+RkCXV0rLn"
    "q/g7ykuaIkbjeWqeqKzGDtq/HPHdt2XR5WJgvad31oTaSya1QTTcyGg4TGXr2Pn5SMTMcj"
    "8gqtOlHOUc2/ja8HfgZj5OeY7ZG7r9dHp/HXDrTCu3IMUyQojfNCt3r6h2Lwye0R6hNPIB"
    "Sm0D/Gy5xJmtuX6jSOGosGhzfGDPNrBnCWNrfU9NhgtwboCzMFPYPke7qeTIsUE8u17RiO"
    "HS1DSyXOPDuX1NIzZltbu9ZNhAdhjeQ8DIahFw7g5ackDJL5T8mrPbOyr5hcLUZrDWFqYe"
    "LVbxkXhPYtSdcLSH24k6WJEjmtZEK1xJzr+vpCcNJ15MflrSpNKOMBRFAqQNFpyg6xBRH3"
    "sMeTRcisavmyVxsZhHF+V8Iz+gz/yFAVpaLIojxKyFEEV3r6mJSkSU8nxez/+BORSytC/5"
    "DcW3YXSHgcd6efBiv6iNV2LHMUI9qpMivuTnogFyigVQboYyVJN1XE0GCWPfTP9HwzY3eB"
    "TAowDV7OBSAJfCiHA116fwI/Yc/g3v+IJdl82eydJMazwKfkQtCwRnpOkkmnM0D+hGGPrS"
    "Ut9YIvnQC1EoHACJJR8NvBfmPLf5kU1XeD/SPuM3ePHT6qfLlNr6x0+RO26eYifR1KpxMS"
    "E3bbTKbVIsUGsjlcg2a22gwTjo8kNvuzxAfdLEUIrRhR++AJwG9/QJlyk+WZo6xYfG1Fxr"
    "4OSN9R4RgUEyRzAZe8c1KOycoHsxIo9/JlmWQeTIPE+WacS6zatdfcaU84tAhyVCIfz/kU"
    "KhUou6fRloTUPRmqJl1z2jM1zgbjM8U8rMQ6NNpAvH9NFOEy6mXPHzxSUnyf5+3SliJ5TN"
    "DxDxjMjQFcasaA6Do3I92a5E2Lv0MTJ2N5a8TLn05uKcL5DDH2vzM0s0yBWXxW3sBdRdcX"
    "NZeYB0+jI4QIZygJQNEKgrnRpnDPL9WRO8z8rxPhvqnNAeq3o6GBM66FZz3UduWus2B046"
    "cNJ9Q3opOOkg3g4Z/OAeHX+03URYDQ62c2v5CZdl7id3p3UB9oiumX+gHN2aDPiUdttGix"
    "7Idu872938rp/HUeq66Qyv2xT+Jf3gTQM7n/DexBnCqSoS3gvukJQ0Umt5nhVsa810paiZ"
    "b+O+qwNDvUpzi63A3Rbn0F5c35x//kW9xy8UVuPFL/dX5+WroO9uVTKPcP+330BCKjRLy3"
    "Nc1ZCViq2fY4SNf+jGj+e5xdpZ8wXI8gH+h+Ivc0ltulZZllUWfpZvTK7ZnkfEQT0U1EON"
    "Em1wzxY1GHDPDltwg3sW3LPmwmque/YztukzDraX1METtY82QzKtcdQGMTHHxGmYzqXlrn"
    "2JPxZaprerKkPL9IbKRfvuEVDhQIUbm0ABFQ5UOHNhNVmFW+HVHAfYuYjqlkr1uDxdvTKX"
    "cMzikijtynbiiR519lLWVYkIIHaQz78KQw71XoXIYk/8FmFRwztF4nxVoXs7D4cEfLO0nI"
    "oEfEhd7iV1GTzfUCwHSckFJjCZwGQCk2lACwEmE5hME5XJdE9D/w5zfSWcqG2lFMG0xkgK"
    "OemMSdqm1pGHrLVoNhESWzTPQPz5steEeMYJOo/MFVFqbIVoxc0aRD0sjJ21eJooMxZ/x1"
    "2+knrjfTmy8LwrrKaeXqpMsU5+MXzLcPIVXxVIrDbwGK+wvIjPFzPEX5XJSBWJqBk+SAab"
    "HpgM9oS3mprrnmN8auubJvv9Tfl+f1Oco+UuaEDC5UoH4gxTf2Gryd0P52/6ESxNcC6HuY"
    "CyQxYkVFRElxoGe4b+/DTvu7UKWnPS+DggVCESSsHcM/QH5tnrgaC510yK5xulLra8kgMu"
    "zZc/3zjjyI6329uPmePt4jpfKPTl08UVF75/zPpjioBz6ygQzsK5Ir28Ym5GhmuETVVazx"
    "SAuYV95jCzEPt6vq8MW3+CuWO5DKn6JopvSNUfGtoQtCiekRC0GLbghqAFBC3MhdXcoMW1"
    "90xCK/7eqqBFimBaE7QgO9JOWqrQYGF55F+7zxKN4sv7/HOtVxJV7DeIBRhwOpbHAnoexG"
    "iaft3DJEZIK+zUJSKFn7brKcs1wq3cydRWsMwhlXB0rr60eqNpmytYRyhK2jfRA+piTahT"
    "LOAEqUfYXFfT4DfyAD0exzgY23Z55K3QlyN8m3viSHFWHFL1aAtx2w7Kn+MnDUs+NwU3dS"
    "wZ5mD6HrtE9G6YqN1Lu9vTGufSBs+XlD6J7yYYSA99INKuJI4tv/uryBUI1/LVAbax+CRy"
    "dfmDrAZ0xNF0REF3iXaju+UOqLjDoJ6mkmEanZPkbRMv1NtyJ9Tbgg8q/VtorHGneMaoDJ"
    "42cvVVePryIEfZ9zPsPevAnOUaIdCdzD2SAGmgnNCPEN+O2vUeJJeLnOPL6uvEs+pbXPWy"
    "FFiXt7tPsYxiV1eA2knH+72mqJGvGnP0WB/gY88RsPUkqxuJ6gpJXajFCEO88rXqBNIso8"
    "mhbG8S3c7kaRwU2LP0GXvpCtCOwwHx7tOPcuUZISWyAdoBZj5/IZ6VSeNSKaHgPEhYGIZ3"
    "2+ICBwFVmH3lasWOYQyaW986BQTIe5Mc/Duu9ZHOcEF4fNBJ6xBJhEhi00ji0cIwXzw/oM"
    "/Yu+OrtvYn6mBMjmhaE5JZx+QzJukbt3GUTUE2S4rsJWWi/QcmARLDGDc0cNAcP/LNhcSj"
    "+aJEzUEeZLbnAyIsomaqBo5tPRYahA80hAM5xF3nEHs45D+mJx2MUyxj0OShB/tQtRyozY"
    "PaPCMXAmrzoDZvotTZ+ScTq/n30knnaYpabT2mnTUeeT659dytbMkXbT2GNiRcoofkSWzG"
    "dxLfTzPbYvjhBN0vMRLK2Zz/yV4huvHQg0s3OHhADmHWIsCYq+Fb0SmdY3t9XVTi+3ihXt"
    "6XmDgKKVtm6vvKKbKVzetGquu/edcoXvquImD6rpjaYqwmOniHG6iioIqaudtBFwVdVKmL"
    "nq/5ggRx+UbFXMciXZ1eaqU5NCY8Tq5D4bh9wn4YT+HZLImLkfUY4qiJtGwyzWjk690N6e"
    "FXkW15CPN/CyquOoq5LUVltIPnw1Qgs/xu5bplvGqa6k+WC/SfBvqPg0OLuIqMm/LUkBTL"
    "KCDuOzuESyidDKeEHKZaqfKaoD9CTwkgtkuwtj2aYYLIyJAL9oeO8gBNTxNNJE3LMxIA7U"
    "B7uXvWOKHNCEvD7M9LkWMtP7nK6kzuTmtsTTuia2hg/hTZdTKvyHJdumH8r3BJAjEQNgi3"
    "YpCRmF9EH+Nko3SLA0WKUgvPUzZGjObpsiWRKVvxjn/RLCSIYfQVw2A2VVWQlhs/OwYwfQ"
    "4wfRYBPzz007WzbJAYD/q6Kfr6XvZrB5EKrGMy8HueFQFmU1ebHcymY5hNWZXy5fB+yjxv"
    "YCKlKcYFgQrm6bdinn7Gz/QJO/f8P2WN9DMk0xpDNYiIuaHHqRsX1nDD8pnY+BVDkm8qIp"
    "b2Us7f9WgSiIzClTZdu6IoRoQpsaMqp3nZw1ouojGlIf+IIpwQuYDSVVAOQTlsphwe7WSN"
    "sC9Pgd/frztTRZUqR0sj//0ccVrkWyQ4QVE2kOwpxpbYiSbUT5F4KEOPAV2hB/4s8hw3UH"
    "hIxtu7WyTalfIvnJAFOOQSVBKpzt0+XjnS0/nbGZdjE5+vW4i/KiTcBfGsYFviX8vw5UcL"
    "b8Mo02OY9pnSeyNcwNOUE5ljfHF9c/75F7UXOaH3KQsXgXzQ5OKX+6vz3JHOf6Sa5/meY3"
    "yH+Zsm+/1N+X5/U3BrWu6CBiRcrnQgzjCNIjzSdVe8f2wUtdx/u7u9UQMck+egdYgdov8g"
    "fkgN0V9cAakAojoClQ825SSHeAC0ZjpeC72UcqQFdp4RWug1aqGX6JhaWGfZAGnDZ3LVIw"
    "2OG3DcgOMGHDc/WGx5J4cKTNSemxTBtMZ1s+Sks2hCQWPXjY99H4scOukw4f8SjhUZriAr"
    "n3Ib2BGxjCVmyMPYkc0Etkh8SkRCNN+ih3giAnGUbpq2H6/M7Nv/FnbUkNhnUgYIeGheek"
    "6Dh2aYHpq9QNKAOMM0Rg9N6zCbq4IOvgp1gDqokWlPJiuh5zgg9rJEAY1v1imf1p6sy2mD"
    "Wnrct6LEvbBOt1w9e8YBU05wLZeqKZYRytROxkmJ35UGwjH5CNHtZPgcf2OozB4tj+CkWC"
    "CKoxnFKegLfZ5qv/8/saDxGg=="
)
