create table credentials (
    id          text primary key,
    kind        text        not null,
    name        text        not null,
    role        text        not null,
    secret_hash text        not null unique,
    created_at  timestamptz not null
);

-- A name is also the person's audio leg.
create unique index credentials_name on credentials (lower(name));

create table chat_messages (
    id      bigserial primary key,
    sender  text        not null,
    role    text        not null,
    text    text        not null,
    sent_at timestamptz not null
);
