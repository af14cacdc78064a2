SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;
CREATE SCHEMA bullmq;
CREATE TYPE bullmq.dep_status AS ENUM (
    'pending',
    'processed',
    'ignored',
    'failed'
);
CREATE TYPE bullmq.job_state AS ENUM (
    'waiting',
    'active',
    'completed',
    'failed',
    'delayed',
    'waiting-children'
);
CREATE TYPE public.link_kind AS ENUM (
    'sign_in',
    'invitation',
    'email_change',
    'email_changed'
);
CREATE TYPE public.link_status AS ENUM (
    'pending',
    'used',
    'retired'
);
CREATE TYPE public.mail_delivery AS ENUM (
    'queued',
    'sent',
    'failed',
    'suppressed',
    'none'
);
CREATE TYPE public.mail_feedback AS ENUM (
    'delivered',
    'bounced',
    'complained'
);
CREATE TYPE public.suppressed_reason AS ENUM (
    'user_disabled',
    'signup_closed',
    'domain_not_allowed',
    'link_retired',
    'address_taken',
    'bounced'
);
CREATE TYPE public.user_status AS ENUM (
    'active',
    'disabled'
);
CREATE TYPE public.webhook_delivery_status AS ENUM (
    'pending',
    'delivered',
    'failed'
);
CREATE FUNCTION bullmq.add_flow(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(p_entries);
  RETURN QUERY SELECT * FROM add_flow_unlocked(p_entries);
END;
$$;
CREATE FUNCTION bullmq.add_flow_unlocked(p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  e              jsonb;
  v_id           text;
  v_seq          bigint;
  v_state        job_state;
  v_process_at   bigint;
  v_queue        text;
  v_delay        bigint;
  v_timestamp    bigint;
  v_lifo         boolean;
  v_parent_queue text;
  v_parent_id    text;
  v_awc          boolean;
  v_dedup_id     text;
  v_dedup        jsonb;
  v_winner       text;
  v_inserted     boolean;
  v_code         integer;
  v_lock_key     integer;
  v_ev_queue     text[]  := '{}';
  v_ev_event     text[]  := '{}';
  v_ev_data      jsonb[] := '{}';
  v_notify_jobs  text[]  := '{}';
  v_max          integer;
  v_parents_q    text[]  := '{}';
  v_parents_id   text[]  := '{}';
  v_failed_parents_q  text[] := '{}';
  v_failed_parents_id text[] := '{}';
  v_pq           text;
  v_pid          text;
  v_remaining    integer;
  v_now          bigint;
BEGIN
  FOR v_lock_key IN
    SELECT DISTINCT hashtext(
      'bullmq:dedup:' || (value ->> 'queue') || ':' || (value ->> 'dedupId'))
      FROM jsonb_array_elements(p_entries)
     WHERE value ->> 'dedupId' IS NOT NULL AND value ->> 'dedupId' <> ''
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock(v_lock_key);
  END LOOP;
  FOR e IN SELECT value FROM jsonb_array_elements(p_entries)
  LOOP
    v_queue        := e ->> 'queue';
    v_id           := COALESCE(e ->> 'id', '');
    v_delay        := COALESCE((e ->> 'delay')::bigint, 0);
    v_timestamp    := COALESCE((e ->> 'timestamp')::bigint, 0);
    v_lifo         := COALESCE((e ->> 'lifo')::boolean, false);
    v_parent_queue := e ->> 'parentQueue';
    v_parent_id    := e ->> 'parentId';
    v_awc          := COALESCE((e ->> 'addToWaitingChildren')::boolean, false);
    v_dedup_id     := e ->> 'dedupId';
    IF v_id IS NULL OR v_id = '' THEN
      v_id := next_job_id(v_queue);
    END IF;
    IF v_dedup_id IS NOT NULL AND v_dedup_id <> '' THEN
      v_dedup := COALESCE(e -> 'opts' -> 'deduplication',
                          e -> 'opts' -> 'debounce',
                          jsonb_build_object('id', v_dedup_id));
      v_winner := deduplicate_job(v_queue, v_dedup, v_id, v_timestamp,
        e ->> 'name', COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
        COALESCE(e -> 'opts', '{}'::jsonb));
      IF v_winner IS NOT NULL THEN
        RETURN NEXT v_winner;
        CONTINUE;
      END IF;
    END IF;
    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL
       AND NOT EXISTS (
         SELECT 1 FROM job
          WHERE queue = v_parent_queue AND id = v_parent_id
       ) THEN
      RETURN NEXT '-5';
      CONTINUE;
    END IF;
    v_seq := nextval('job_seq');
    IF v_lifo THEN
      v_seq := -v_seq;
    END IF;
    IF v_awc THEN
      v_state := 'waiting-children';
      v_process_at := NULL;
    ELSIF v_delay > 0 THEN
      v_state := 'delayed';
      v_process_at := v_timestamp + v_delay;
    ELSE
      v_state := 'waiting';
      v_process_at := NULL;
    END IF;
    INSERT INTO job (
      queue, id, seq, name, state,
      data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms,
      dedup_id, scheduler_id,
      parent_queue, parent_id, parent_key, pending_deps
    ) VALUES (
      v_queue, v_id, v_seq, e ->> 'name', v_state,
      COALESCE((e ->> 'data')::jsonb, '{}'::jsonb),
      COALESCE(e -> 'opts', '{}'::jsonb),
      COALESCE((e ->> 'priority')::integer, 0), v_delay,
      COALESCE((e ->> 'attempts')::integer, 1),
      v_timestamp, v_process_at,
      e ->> 'dedupId', e ->> 'schedulerId',
      v_parent_queue, v_parent_id, e ->> 'parentKey', 0
    )
    ON CONFLICT (queue, id) DO NOTHING;
    GET DIAGNOSTICS v_inserted = ROW_COUNT;
    IF v_parent_id IS NOT NULL AND v_parent_queue IS NOT NULL THEN
      v_parents_q  := array_append(v_parents_q, v_parent_queue);
      v_parents_id := array_append(v_parents_id, v_parent_id);
      IF v_inserted THEN
        INSERT INTO job_dependency (
          parent_queue, parent_id, child_queue, child_id, child_key, status
        ) VALUES (
          v_parent_queue, v_parent_id, v_queue, v_id,
          v_queue || ':' || v_id, 'pending'
        )
        ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
        UPDATE job
           SET pending_deps = pending_deps + 1
         WHERE queue = v_parent_queue AND id = v_parent_id;
      ELSE
        v_code := handle_duplicated_job(v_queue, v_id,
          v_parent_queue, v_parent_id, e ->> 'parentKey', v_timestamp, true);
        IF v_code = -7 THEN
          v_failed_parents_q  := array_append(v_failed_parents_q, v_parent_queue);
          v_failed_parents_id := array_append(v_failed_parents_id, v_parent_id);
          RETURN NEXT '-7';
          CONTINUE;
        END IF;
      END IF;
    END IF;
    IF v_inserted THEN
      v_ev_queue := array_append(v_ev_queue, v_queue);
      v_ev_event := array_append(v_ev_event, 'added');
      v_ev_data  := array_append(v_ev_data,
        jsonb_build_object('jobId', v_id, 'name', e ->> 'name'));
      IF v_state = 'waiting' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'waiting');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'delayed' THEN
        v_ev_queue    := array_append(v_ev_queue, v_queue);
        v_ev_event    := array_append(v_ev_event, 'delayed');
        v_ev_data     := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id, 'delay', v_process_at));
        v_notify_jobs := array_append(v_notify_jobs, v_queue);
      ELSIF v_state = 'waiting-children' THEN
        v_ev_queue := array_append(v_ev_queue, v_queue);
        v_ev_event := array_append(v_ev_event, 'waiting-children');
        v_ev_data  := array_append(v_ev_data,
          jsonb_build_object('jobId', v_id));
      END IF;
    END IF;
    RETURN NEXT v_id;
  END LOOP;
  IF array_length(v_ev_queue, 1) > 0 THEN
    INSERT INTO event (queue, event, data, created_at_ms)
    SELECT q, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
      FROM unnest(v_ev_queue, v_ev_event, v_ev_data)
             WITH ORDINALITY AS t(q, ev, dat, ord)
     ORDER BY ord;
    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_ev_queue) AS q LOOP
      PERFORM pg_notify('bullmq_events', v_queue);
      SELECT value::integer INTO v_max
        FROM meta
       WHERE queue = v_queue AND field = 'opts.maxLenEvents';
      IF v_max IS NULL THEN
        v_max := 10000;
      END IF;
      IF v_max > 0
         AND pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || v_queue))
      THEN
        DELETE FROM event
         WHERE queue = v_queue
           AND id <= (SELECT max(id) FROM event WHERE queue = v_queue)
                     - v_max;
      END IF;
    END LOOP;
    FOR v_queue IN SELECT DISTINCT q FROM unnest(v_notify_jobs) AS q LOOP
      PERFORM pg_notify('bullmq_jobs', v_queue);
    END LOOP;
  END IF;
  IF array_length(v_parents_q, 1) > 0 THEN
    v_now := (extract(epoch FROM clock_timestamp()) * 1000)::bigint;
    FOR v_pq, v_pid IN
      SELECT DISTINCT pq, pid
        FROM unnest(v_parents_q, v_parents_id) AS t(pq, pid)
       WHERE NOT EXISTS (
         SELECT 1
           FROM unnest(v_failed_parents_q, v_failed_parents_id) AS f(pq, pid)
          WHERE f.pq = t.pq AND f.pid = t.pid
       )
    LOOP
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = v_pq AND id = v_pid;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END LOOP;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.add_job(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(jsonb_build_object(
    'queue', p_queue, 'parentQueue', p_parent_queue)));
  RETURN add_job_unlocked(
    p_queue, p_id, p_name, p_data, p_opts, p_priority, p_delay, p_timestamp,
    p_max_attempts, p_parent_queue, p_parent_id, p_parent_key, p_dedup_id,
    p_scheduler_id, p_lifo);
END;
$$;
CREATE FUNCTION bullmq.add_job_scheduler(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_template_opts jsonb, p_opts jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS TABLE(job_id text, delay bigint)
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name    text    := p_opts ->> 'name';
  v_tz      text    := p_opts ->> 'tz';
  v_pattern text    := p_opts ->> 'pattern';
  v_every   bigint  := (p_opts ->> 'every')::bigint;
  v_offset  bigint  := COALESCE((p_opts ->> 'offset')::bigint,
                                (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
  v_offset_provided boolean := (p_opts ->> 'offset') IS NOT NULL
                            OR (p_delayed_opts #>> '{repeat,offset}') IS NOT NULL;
  v_start   bigint  := (p_opts ->> 'startDate')::bigint;
  v_end     bigint  := (p_opts ->> 'endDate')::bigint;
  v_limit   integer := (p_opts ->> 'limit')::integer;
  v_prev    bigint;
  v_millis  bigint;
  v_prev_every bigint;
  v_existing_offset bigint;
  v_ic      integer;
  v_next    bigint  := p_next_millis;
  v_updated_every boolean := false;
  v_removed boolean := false;
  v_collision boolean := false;
  v_new_offset bigint := v_offset;
  v_em      bigint[];
  v_jobid   text;
  v_delay   bigint;
  v_state   job_state;
  v_seq     bigint;
BEGIN
  SELECT next_run_ms, every_ms, iteration_count, offset_ms
    INTO v_prev, v_prev_every, v_ic, v_existing_offset
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  v_millis := v_prev;
  IF v_every IS NOT NULL THEN
    IF v_prev IS NOT NULL AND v_prev_every IS DISTINCT FROM v_every THEN
      v_millis := NULL;
      v_updated_every := true;
    END IF;
    v_em := scheduler_every_next_millis(v_millis, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
    IF NOT v_offset_provided AND v_existing_offset IS NOT NULL THEN
      v_new_offset := v_existing_offset;
    END IF;
  END IF;
  IF v_prev IS NOT NULL THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND id = 'repeat:' || p_scheduler_id || ':' || v_prev
       AND state IN ('delayed', 'waiting');
    IF FOUND THEN
      v_removed := true;
    END IF;
  END IF;
  IF v_removed AND v_every IS NOT NULL AND NOT v_updated_every THEN
    v_next := v_prev;
  END IF;
  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    IF v_every IS NOT NULL THEN
      v_next := v_next + v_every;
      v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
      IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
        RAISE EXCEPTION 'scheduler job slots busy'
          USING ERRCODE = 'BM001', DETAIL = '-11';
      END IF;
    ELSIF NOT v_removed THEN
      RAISE EXCEPTION 'scheduler job id collision'
        USING ERRCODE = 'BM001', DETAIL = '-10';
    ELSE
      v_collision := true;
    END IF;
  END IF;
  v_delay := GREATEST(v_next - p_now, 0);
  INSERT INTO scheduler (
    queue, scheduler_id, name, next_run_ms, pattern, every_ms, tz,
    start_date_ms, end_date_ms, limit_count, iteration_count, offset_ms,
    template_data, template_opts, producer_id
  ) VALUES (
    p_queue, p_scheduler_id, v_name, v_next, v_pattern, v_every, v_tz,
    v_start, v_end, v_limit, COALESCE(v_ic, 1), v_new_offset,
    p_template_data, p_template_opts, p_producer_id
  )
  ON CONFLICT (queue, scheduler_id) DO UPDATE SET
    name = EXCLUDED.name,
    next_run_ms = EXCLUDED.next_run_ms,
    pattern = EXCLUDED.pattern,
    every_ms = EXCLUDED.every_ms,
    tz = EXCLUDED.tz,
    start_date_ms = EXCLUDED.start_date_ms,
    end_date_ms = EXCLUDED.end_date_ms,
    limit_count = EXCLUDED.limit_count,
    offset_ms = EXCLUDED.offset_ms,
    template_data = EXCLUDED.template_data,
    template_opts = EXCLUDED.template_opts,
    producer_id = EXCLUDED.producer_id;
  v_seq := nextval('job_seq');
  IF v_delay > 0 THEN
    v_state := 'delayed';
  ELSE
    v_state := 'waiting';
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO UPDATE SET
    seq = EXCLUDED.seq,
    name = EXCLUDED.name,
    state = EXCLUDED.state,
    data = EXCLUDED.data,
    opts = EXCLUDED.opts,
    priority = EXCLUDED.priority,
    delay_ms = EXCLUDED.delay_ms,
    max_attempts = EXCLUDED.max_attempts,
    attempts_made = 0,
    attempts_started = 0,
    added_at_ms = EXCLUDED.added_at_ms,
    process_at_ms = EXCLUDED.process_at_ms,
    processed_at_ms = NULL,
    finished_at_ms = NULL,
    return_value = NULL,
    failed_reason = NULL,
    stacktrace = NULL,
    lock_token = NULL,
    locked_until_ms = NULL,
    stalled_count = 0,
    processed_by = NULL,
    scheduler_id = EXCLUDED.scheduler_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  job_id := v_jobid;
  delay := v_delay;
  RETURN NEXT;
END;
$$;
CREATE FUNCTION bullmq.add_job_unlocked(p_queue text, p_id text, p_name text, p_data jsonb, p_opts jsonb, p_priority integer, p_delay bigint, p_timestamp bigint, p_max_attempts integer, p_parent_queue text, p_parent_id text, p_parent_key text, p_dedup_id text, p_scheduler_id text, p_lifo boolean) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id    text := p_id;
  v_seq   bigint;
  v_state job_state;
  v_process_at bigint;
  v_inserted boolean;
  v_dedup    jsonb;
  v_existing text;
BEGIN
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || p_dedup_id));
  END IF;
  IF v_id IS NULL OR v_id = '' THEN
    v_id := next_job_id(p_queue);
  END IF;
  IF p_dedup_id IS NOT NULL AND p_dedup_id <> '' THEN
    v_dedup := COALESCE(p_opts->'deduplication', p_opts->'debounce',
                        jsonb_build_object('id', p_dedup_id));
    v_existing := deduplicate_job(p_queue, v_dedup, v_id, p_timestamp,
      p_name, COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb));
    IF v_existing IS NOT NULL THEN
      RETURN v_existing;
    END IF;
  END IF;
  IF p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    IF NOT EXISTS (
      SELECT 1 FROM job WHERE queue = p_parent_queue AND id = p_parent_id
    ) THEN
      RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
        USING ERRCODE = 'BM001', DETAIL = '-5';
    END IF;
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  IF p_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_timestamp + p_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state,
    data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms,
    dedup_id, scheduler_id,
    parent_queue, parent_id, parent_key
  ) VALUES (
    p_queue, v_id, v_seq, p_name, v_state,
    COALESCE(p_data, '{}'::jsonb), COALESCE(p_opts, '{}'::jsonb),
    COALESCE(p_priority, 0), COALESCE(p_delay, 0), COALESCE(p_max_attempts, 1),
    p_timestamp, v_process_at,
    p_dedup_id, p_scheduler_id,
    p_parent_queue, p_parent_id, p_parent_key
  )
  ON CONFLICT (queue, id) DO NOTHING;
  GET DIAGNOSTICS v_inserted = ROW_COUNT;
  IF v_inserted AND p_parent_id IS NOT NULL AND p_parent_queue IS NOT NULL THEN
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, v_id,
      p_queue || ':' || v_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
    UPDATE job
       SET pending_deps = pending_deps + 1
     WHERE queue = p_parent_queue AND id = p_parent_id;
  END IF;
  IF NOT v_inserted THEN
    IF handle_duplicated_job(p_queue, v_id, p_parent_queue,
         p_parent_id, p_parent_key, p_timestamp) = -7 THEN
      RAISE EXCEPTION 'bullmq: parent cannot be replaced'
        USING ERRCODE = 'BM001', DETAIL = '-7';
    END IF;
  END IF;
  IF v_inserted THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
    PERFORM publish_event(p_queue, 'added',
      jsonb_build_object('jobId', v_id, 'name', p_name));
    IF v_state = 'delayed' THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_id, 'delay', v_process_at));
    ELSE
      PERFORM publish_event(p_queue, 'waiting',
        jsonb_build_object('jobId', v_id));
    END IF;
  END IF;
  RETURN v_id;
END;
$$;
CREATE FUNCTION bullmq.add_jobs_bulk(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM lock_producer_queues(jsonb_build_array(
    jsonb_build_object('queue', p_queue)));
  RETURN QUERY SELECT * FROM add_jobs_bulk_unlocked(p_queue, p_entries);
END;
$$;
CREATE FUNCTION bullmq.add_jobs_bulk_unlocked(p_queue text, p_entries jsonb) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq_name text := job_id_seq_name(p_queue);
BEGIN
  IF to_regclass(v_seq_name) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq_name);
  END IF;
  DROP TABLE IF EXISTS pg_temp._bulk_inserted;
  DROP TABLE IF EXISTS pg_temp._bulk_result;
  CREATE TEMP TABLE _bulk_result ON COMMIT DROP AS
  WITH elems AS (
    SELECT value AS j, ord
      FROM jsonb_array_elements(p_entries) WITH ORDINALITY AS e(value, ord)
  ),
  prepared AS (
    SELECT
      ord,
      COALESCE(NULLIF(j->>'id', ''), nextval(v_seq_name::regclass)::text) AS id,
      j->>'name'                                        AS name,
      COALESCE((j->>'data')::jsonb, '{}'::jsonb)        AS data,
      COALESCE(j->'opts', '{}'::jsonb)                  AS opts,
      COALESCE((j->>'priority')::integer, 0)            AS priority,
      COALESCE((j->>'delay')::bigint, 0)                AS delay,
      COALESCE((j->>'timestamp')::bigint, 0)            AS ts,
      COALESCE((j->>'attempts')::integer, 1)            AS attempts,
      j->>'schedulerId'                                 AS scheduler_id,
      COALESCE((j->>'lifo')::boolean, false)            AS lifo
      FROM elems
  ),
  reserved AS (
    SELECT ord, nextval('job_seq') AS s FROM prepared
  ),
  rr AS (SELECT s, row_number() OVER (ORDER BY s) AS rn FROM reserved),
  rp AS (SELECT prepared.*, row_number() OVER (ORDER BY ord) AS rn FROM prepared),
  final AS (
    SELECT rp.ord, rp.id, rp.name, rp.data, rp.opts, rp.priority, rp.delay,
           rp.ts, rp.attempts, rp.scheduler_id,
           CASE WHEN rp.lifo THEN -rr.s ELSE rr.s END AS seq,
           CASE WHEN rp.delay > 0 THEN 'delayed'::job_state
                ELSE 'waiting'::job_state END   AS state,
           CASE WHEN rp.delay > 0 THEN rp.ts + rp.delay ELSE NULL END AS process_at
      FROM rp JOIN rr ON rp.rn = rr.rn
  )
  SELECT * FROM final ORDER BY ord;
  CREATE TEMP TABLE _bulk_inserted ON COMMIT DROP AS
  WITH ins AS (
    INSERT INTO job (
      queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
      added_at_ms, process_at_ms, scheduler_id, pending_deps
    )
    SELECT p_queue, id, seq, name, state, data, opts, priority, delay, attempts,
           ts, process_at, scheduler_id, 0
      FROM _bulk_result
    ON CONFLICT (queue, id) DO NOTHING
    RETURNING id, seq, name, state, process_at_ms
  )
  SELECT * FROM ins;
  INSERT INTO event (queue, event, data, created_at_ms)
  WITH inserted AS (
    SELECT i.id, i.name, i.state, i.process_at_ms, MIN(r.ord) AS ord
      FROM _bulk_inserted i
      JOIN _bulk_result r USING (id)
     GROUP BY i.id, i.name, i.state, i.process_at_ms
  )
  SELECT p_queue, ev, dat, (extract(epoch FROM clock_timestamp()) * 1000)::bigint
    FROM (
      SELECT ord * 2       AS o, 'added' AS ev,
             jsonb_build_object('jobId', id, 'name', name) AS dat
        FROM inserted
      UNION ALL
      SELECT ord * 2 + 1,
             CASE WHEN state = 'waiting' THEN 'waiting' ELSE 'delayed' END,
             CASE WHEN state = 'waiting'
                  THEN jsonb_build_object('jobId', id)
                  ELSE jsonb_build_object('jobId', id, 'delay', process_at_ms) END
        FROM inserted
    ) q
   ORDER BY o;
  IF EXISTS (SELECT 1 FROM _bulk_inserted) THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN QUERY SELECT id FROM _bulk_result ORDER BY ord;
END;
$$;
CREATE FUNCTION bullmq.apply_retention(p_queue text, p_id text, p_state bullmq.job_state, p_now bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_remaining integer;
BEGIN
  IF p_remove_all THEN
    SELECT parent_queue, parent_id INTO v_pq, v_pid
      FROM job WHERE queue = p_queue AND id = p_id;
    IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
      DELETE FROM job_dependency
       WHERE parent_queue = v_pq AND parent_id = v_pid
         AND child_key = p_queue || ':' || p_id
         AND status = 'pending';
      IF FOUND THEN
        UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
         WHERE queue = v_pq AND id = v_pid
        RETURNING pending_deps INTO v_remaining;
        IF v_remaining = 0 THEN
          PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
        END IF;
      END IF;
    END IF;
    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    RETURN;
  END IF;
  IF p_keep_age IS NOT NULL AND p_keep_age >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND finished_at_ms <= p_now - p_keep_age * 1000;
  END IF;
  IF p_keep_count IS NOT NULL AND p_keep_count >= 0 THEN
    DELETE FROM job
     WHERE queue = p_queue
       AND state = p_state
       AND id NOT IN (
         SELECT id FROM job
          WHERE queue = p_queue AND state = p_state
          ORDER BY finished_at_ms DESC, seq DESC
          LIMIT p_keep_count
       );
  END IF;
END;
$$;
CREATE FUNCTION bullmq.change_delay(p_queue text, p_id text, p_delay bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;
  UPDATE job
     SET delay_ms = p_delay,
         process_at_ms = p_now + p_delay
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.change_priority(p_queue text, p_id text, p_priority integer, p_lifo boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state = 'waiting' THEN
    UPDATE job
       SET priority = p_priority,
           seq = CASE WHEN p_lifo
                      THEN -nextval('job_seq')
                      ELSE nextval('job_seq') END
     WHERE queue = p_queue AND id = p_id;
  ELSE
    UPDATE job
       SET priority = p_priority
     WHERE queue = p_queue AND id = p_id;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.clean(p_queue text, p_type text, p_ts bigint, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where             text;
  v_scheduler_filter  text := 'AND scheduler_id IS NULL';
  v_ids               text[];
  v_pq                text[];
  v_pid               text[];
  i                   integer;
BEGIN
  IF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L AND finished_at_ms <= %s', p_type, p_ts);
    v_scheduler_filter := '';
  ELSIF p_type = 'delayed' THEN
    v_where := format('state = ''delayed'' AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'prioritized' THEN
    v_where := format('state = ''waiting'' AND priority > 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type IN ('wait', 'waiting', 'paused') THEN
    v_where := format('state = ''waiting'' AND priority = 0 AND added_at_ms <= %s', p_ts);
  ELSIF p_type = 'active' THEN
    v_where := format('state = ''active'' AND added_at_ms <= %s', p_ts);
  ELSE
    RETURN;
  END IF;
  EXECUTE format(
    'SELECT array_agg(id) FROM (SELECT id FROM job '
    || 'WHERE queue = %L AND %s %s ORDER BY seq %s) s',
    p_queue, v_where, v_scheduler_filter,
    CASE WHEN p_limit > 0 THEN 'LIMIT ' || p_limit ELSE '' END
  ) INTO v_ids;
  IF v_ids IS NULL THEN
    RETURN;
  END IF;
  SELECT array_agg(pq), array_agg(pid) INTO v_pq, v_pid FROM (
    SELECT DISTINCT parent_queue AS pq, parent_id AS pid
      FROM job
     WHERE queue = p_queue AND id = ANY(v_ids)
       AND parent_queue IS NOT NULL AND parent_id IS NOT NULL
  ) s;
  DELETE FROM job_dependency
   WHERE child_queue = p_queue AND child_id = ANY(v_ids);
  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);
  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p SET pending_deps = (
        SELECT count(*) FROM job_dependency d
         WHERE d.parent_queue = v_pq[i] AND d.parent_id = v_pid[i]
           AND d.status = 'pending'
      ) WHERE p.queue = v_pq[i] AND p.id = v_pid[i];
      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children' AND p.pending_deps = 0;
      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;
  PERFORM publish_event(p_queue, 'cleaned',
    jsonb_build_object('count', array_length(v_ids, 1)::text));
  RETURN QUERY SELECT unnest(v_ids);
END;
$$;
CREATE FUNCTION bullmq.collect_metrics(p_queue text, p_kind text, p_max integer, p_ts bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_count      bigint;
  v_prev_ts    bigint;
  v_prev_count bigint;
  v_data       bigint[];
  v_n          bigint;
  v_delta      bigint;
BEGIN
  INSERT INTO metrics (queue, kind, count, prev_ts, prev_count, data)
    VALUES (p_queue, p_kind, 1, NULL, 0, '{}')
  ON CONFLICT (queue, kind) DO UPDATE SET count = metrics.count + 1
  RETURNING count - 1, prev_ts, prev_count, data
    INTO v_count, v_prev_ts, v_prev_count, v_data;
  IF v_prev_ts IS NULL THEN
    UPDATE metrics SET prev_ts = p_ts, prev_count = 0
     WHERE queue = p_queue AND kind = p_kind;
    RETURN;
  END IF;
  v_n := LEAST(p_ts / 60000 - v_prev_ts / 60000, p_max);
  IF v_n > 0 THEN
    v_delta := v_count - v_prev_count;
    IF v_n > 1 THEN
      v_data := array_fill(0::bigint, ARRAY[(v_n - 1)::int])
                || ARRAY[v_delta]
                || v_data;
    ELSE
      v_data := ARRAY[v_delta] || v_data;
    END IF;
    v_data := v_data[1 : p_max];
    UPDATE metrics
       SET data = v_data, prev_count = v_count, prev_ts = p_ts
     WHERE queue = p_queue AND kind = p_kind;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.dedup_finalize(p_queue text, p_dedup_id text, p_job_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_cur text;
  v_exp bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  IF v_exp IS NULL THEN
    IF v_cur = p_job_id THEN
      DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
    END IF;
  ELSIF v_exp <= p_now THEN
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = p_dedup_id;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.dedup_on_removal(p_queue text, p_job_id text, p_dedup_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  DELETE FROM dedup
   WHERE queue = p_queue AND dedup_id = p_dedup_id AND job_id = p_job_id;
END;
$$;
CREATE FUNCTION bullmq.dedup_store_next(p_queue text, p_dedup_id text, p_winner text, p_job_id text, p_keeplast boolean, p_name text, p_data jsonb, p_opts jsonb) RETURNS boolean
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF NOT p_keeplast OR p_winner IS NULL THEN
    RETURN false;
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job
     WHERE queue = p_queue AND id = p_winner AND state = 'active'
  ) THEN
    RETURN false;
  END IF;
  INSERT INTO dedup_next (queue, dedup_id, payload)
    VALUES (p_queue, p_dedup_id, jsonb_build_object(
      'name', p_name, 'data', p_data, 'opts', p_opts, 'jobId', p_job_id))
  ON CONFLICT (queue, dedup_id) DO UPDATE SET payload = EXCLUDED.payload;
  UPDATE dedup SET expire_at_ms = NULL
   WHERE queue = p_queue AND dedup_id = p_dedup_id;
  RETURN true;
END;
$$;
CREATE FUNCTION bullmq.deduplicate_job(p_queue text, p_dedup jsonb, p_job_id text, p_now bigint, p_name text, p_data jsonb, p_opts jsonb) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text    := p_dedup->>'id';
  v_ttl      bigint  := NULLIF(p_dedup->>'ttl', '')::bigint;
  v_extend   boolean := COALESCE((p_dedup->>'extend')::boolean, false);
  v_replace  boolean := COALESCE((p_dedup->>'replace')::boolean, false);
  v_keeplast boolean := COALESCE((p_dedup->>'keepLastIfActive')::boolean, false);
  v_delay    bigint;
  v_cur      text;
  v_exp      bigint;
  v_state    job_state;
BEGIN
  IF v_id IS NULL OR v_id = '' THEN
    RETURN NULL;
  END IF;
  SELECT job_id, expire_at_ms INTO v_cur, v_exp
    FROM dedup WHERE queue = p_queue AND dedup_id = v_id
    FOR UPDATE;
  IF v_cur IS NULL OR (v_exp IS NOT NULL AND v_exp <= p_now) THEN
    v_cur := NULL;
  ELSIF v_exp IS NULL AND NOT EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND id = v_cur
  ) THEN
    DELETE FROM dedup WHERE queue = p_queue AND dedup_id = v_id;
    DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
    v_cur := NULL;
  END IF;
  IF v_replace THEN
    IF v_cur IS NOT NULL THEN
      SELECT state INTO v_state
        FROM job WHERE queue = p_queue AND id = v_cur;
      IF v_state = 'delayed' THEN
        DELETE FROM job WHERE queue = p_queue AND id = v_cur;
        PERFORM publish_event(p_queue, 'removed',
          jsonb_build_object('jobId', v_cur, 'prev', 'delayed'));
        PERFORM publish_event(p_queue, 'deduplicated',
          jsonb_build_object('jobId', p_job_id, 'deduplicationId', v_id,
            'deduplicatedJobId', v_cur));
        DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = v_id;
        IF v_keeplast THEN
          UPDATE dedup SET job_id = p_job_id, expire_at_ms = NULL
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSIF NOT v_extend AND COALESCE(v_ttl, 0) > 0 THEN
          UPDATE dedup SET job_id = p_job_id
           WHERE queue = p_queue AND dedup_id = v_id;
        ELSE
          UPDATE dedup
             SET job_id = p_job_id,
                 expire_at_ms = CASE WHEN COALESCE(v_ttl, 0) > 0
                                     THEN p_now + v_ttl ELSE NULL END
           WHERE queue = p_queue AND dedup_id = v_id;
        END IF;
        RETURN NULL;
      ELSE
        PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
          v_keeplast, p_name, p_data, p_opts);
        RETURN v_cur;
      END IF;
    ELSE
      INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
        VALUES (p_queue, v_id, p_job_id,
          CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
               THEN p_now + v_ttl ELSE NULL END)
      ON CONFLICT (queue, dedup_id) DO UPDATE
        SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
      RETURN NULL;
    END IF;
  END IF;
  IF v_cur IS NOT NULL AND COALESCE((p_dedup->>'reschedule')::boolean, false) THEN
    v_delay := COALESCE((p_opts->>'delay')::bigint, 0);
    UPDATE job SET delay_ms = v_delay,
                   process_at_ms = p_now + GREATEST(v_delay, 0)
     WHERE queue = p_queue AND id = v_cur AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'delayed',
        jsonb_build_object('jobId', v_cur, 'delay', p_now + GREATEST(v_delay, 0)));
      PERFORM pg_notify('bullmq_jobs', p_queue);
    END IF;
  END IF;
  IF COALESCE(v_ttl, 0) > 0 AND v_extend THEN
    IF v_cur IS NOT NULL THEN
      IF NOT dedup_store_next(p_queue, v_id, v_cur, p_job_id,
               v_keeplast, p_name, p_data, p_opts) THEN
        UPDATE dedup
           SET expire_at_ms = CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END
         WHERE queue = p_queue AND dedup_id = v_id;
      END IF;
      PERFORM publish_event(p_queue, 'deduplicated',
        jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
          'deduplicatedJobId', p_job_id));
      RETURN v_cur;
    END IF;
    INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
      VALUES (p_queue, v_id, p_job_id,
        CASE WHEN v_keeplast THEN NULL ELSE p_now + v_ttl END)
    ON CONFLICT (queue, dedup_id) DO UPDATE
      SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
    RETURN NULL;
  END IF;
  IF v_cur IS NOT NULL THEN
    PERFORM dedup_store_next(p_queue, v_id, v_cur, p_job_id,
      v_keeplast, p_name, p_data, p_opts);
    PERFORM publish_event(p_queue, 'deduplicated',
      jsonb_build_object('jobId', v_cur, 'deduplicationId', v_id,
        'deduplicatedJobId', p_job_id));
    RETURN v_cur;
  END IF;
  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, v_id, p_job_id,
      CASE WHEN NOT v_keeplast AND COALESCE(v_ttl, 0) > 0
           THEN p_now + v_ttl ELSE NULL END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
  RETURN NULL;
END;
$$;
CREATE FUNCTION bullmq.drain(p_queue text, p_delayed boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq  text[];
  v_pid text[];
  i     integer;
BEGIN
  SELECT array_agg(parent_queue), array_agg(parent_id)
    INTO v_pq, v_pid
  FROM (
    SELECT DISTINCT parent_queue, parent_id
      FROM job
     WHERE queue = p_queue
       AND parent_id IS NOT NULL
       AND scheduler_id IS NULL
       AND (state = 'waiting' OR (p_delayed AND state = 'delayed'))
  ) s;
  DELETE FROM job_dependency d
   USING job j
   WHERE j.queue = p_queue
     AND (j.state = 'waiting' OR (p_delayed AND j.state = 'delayed'))
     AND j.parent_id IS NOT NULL
     AND j.scheduler_id IS NULL
     AND d.parent_queue = j.parent_queue
     AND d.parent_id = j.parent_id
     AND d.child_queue = j.queue
     AND d.child_id = j.id;
  DELETE FROM job
   WHERE queue = p_queue
     AND scheduler_id IS NULL
     AND (state = 'waiting' OR (p_delayed AND state = 'delayed'));
  IF v_pq IS NOT NULL THEN
    FOR i IN 1 .. array_length(v_pq, 1) LOOP
      UPDATE job p
         SET pending_deps = (
           SELECT count(*) FROM job_dependency d
            WHERE d.parent_queue = v_pq[i]
              AND d.parent_id = v_pid[i]
              AND d.status = 'pending'
         )
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i];
      PERFORM 1 FROM job p
       WHERE p.queue = v_pq[i] AND p.id = v_pid[i]
         AND p.state = 'waiting-children'
         AND p.pending_deps = 0;
      IF FOUND THEN
        IF v_pq[i] = p_queue THEN
          DELETE FROM job WHERE queue = v_pq[i] AND id = v_pid[i];
        ELSE
          UPDATE job
             SET state = 'waiting', seq = nextval('job_seq')
           WHERE queue = v_pq[i] AND id = v_pid[i];
          PERFORM pg_notify('bullmq_jobs', v_pq[i]);
          PERFORM publish_event(v_pq[i], 'waiting',
            jsonb_build_object('jobId', v_pid[i], 'prev', 'waiting-children'));
        END IF;
      END IF;
    END LOOP;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.extend_lock(p_queue text, p_id text, p_token text, p_lock_ms bigint, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job
     SET locked_until_ms = p_now + p_lock_ms
   WHERE queue = p_queue
     AND id = p_id
     AND state = 'active'
     AND lock_token = p_token;
  GET DIAGNOSTICS v_updated = ROW_COUNT;
  RETURN v_updated;
END;
$$;
CREATE FUNCTION bullmq.get_range(p_queue text, p_type text, p_start integer, p_end integer, p_asc boolean) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_where  text;
  v_order  text;
  v_dir    text := CASE WHEN p_asc THEN 'ASC' ELSE 'DESC' END;
  v_offset integer := GREATEST(COALESCE(p_start, 0), 0);
  v_limit  text;
  v_list   boolean := false;
BEGIN
  IF p_type IN ('wait', 'waiting') THEN
    v_where := 'state = ''waiting'' AND priority = 0'; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'prioritized' THEN
    v_where := 'state = ''waiting'' AND priority > 0'; v_order := 'priority, seq';
  ELSIF p_type = 'active' THEN
    v_where := 'state = ''active'''; v_order := 'seq'; v_list := true;
  ELSIF p_type = 'delayed' THEN
    v_where := 'state = ''delayed'''; v_order := 'process_at_ms';
  ELSIF p_type IN ('completed', 'failed') THEN
    v_where := format('state = %L', p_type); v_order := 'finished_at_ms';
  ELSIF p_type = 'waiting-children' THEN
    v_where := 'state = ''waiting-children'''; v_order := 'seq'; v_dir := 'ASC';
  ELSE
    RETURN; -- paused/repeat/unknown
  END IF;
  IF p_end IS NULL OR p_end < 0 THEN
    v_limit := 'ALL';
  ELSE
    IF (p_end - v_offset + 1) <= 0 THEN
      RETURN;
    END IF;
    v_limit := (p_end - v_offset + 1)::text;
  END IF;
  IF v_list THEN
    RETURN QUERY EXECUTE format(
      'SELECT id FROM (SELECT id, seq FROM job WHERE queue = %L AND %s ORDER BY seq %s OFFSET %s LIMIT %s) page ORDER BY seq DESC',
      p_queue, v_where, v_dir, v_offset, v_limit
    );
    RETURN;
  END IF;
  RETURN QUERY EXECUTE format(
    'SELECT id FROM job WHERE queue = %L AND %s ORDER BY %s %s OFFSET %s LIMIT %s',
    p_queue, v_where, v_order, v_dir, v_offset, v_limit
  );
END;
$$;
CREATE FUNCTION bullmq.handle_child_failure(p_queue text, p_id text, p_reason text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_opts      jsonb;
  v_child_key text;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id, opts INTO v_pq, v_pid, v_opts
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pid IS NULL OR v_pq IS NULL THEN
    RETURN;
  END IF;
  v_child_key := p_queue || ':' || p_id;
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  IF COALESCE((v_opts->>'failParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'failed', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      UPDATE job
         SET deferred_failure = 'child ' || v_child_key || ' failed'
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;
  ELSIF COALESCE((v_opts->>'continueParentOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid;
      PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
    END IF;
  ELSIF COALESCE((v_opts->>'ignoreDependencyOnFailure')::boolean, false) THEN
    UPDATE job_dependency
       SET status = 'ignored', value = to_jsonb(p_reason)
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;
  ELSIF COALESCE((v_opts->>'removeDependencyOnFailure')::boolean, false) THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = v_child_key AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
      END IF;
    END IF;
  END IF;
END;
$$;
CREATE FUNCTION bullmq.handle_duplicated_job(p_queue text, p_id text, p_parent_queue text, p_parent_id text, p_parent_key text, p_now bigint, p_defer_release boolean DEFAULT false) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ex_pq     text;
  v_ex_pid    text;
  v_state     job_state;
  v_rv        jsonb;
  v_remaining integer;
  v_added     boolean;
BEGIN
  IF p_parent_id IS NULL OR p_parent_queue IS NULL THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', p_id));
    RETURN 0;
  END IF;
  SELECT parent_queue, parent_id, state, return_value
    INTO v_ex_pq, v_ex_pid, v_state, v_rv
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_ex_pq IS NOT NULL
     AND (v_ex_pq IS DISTINCT FROM p_parent_queue
          OR v_ex_pid IS DISTINCT FROM p_parent_id)
     AND EXISTS (
       SELECT 1 FROM job WHERE queue = v_ex_pq AND id = v_ex_pid
     ) THEN
    RETURN -7;
  END IF;
  IF v_state = 'completed' THEN
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status, value
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'processed', v_rv
    )
    ON CONFLICT (parent_queue, parent_id, child_key)
      DO UPDATE SET status = 'processed', value = v_rv;
    IF NOT p_defer_release THEN
      SELECT pending_deps INTO v_remaining
        FROM job WHERE queue = p_parent_queue AND id = p_parent_id;
      IF COALESCE(v_remaining, 0) = 0 THEN
        PERFORM move_parent_to_wait(p_parent_queue, p_parent_id, p_now);
      END IF;
    END IF;
  ELSE
    INSERT INTO job_dependency (
      parent_queue, parent_id, child_queue, child_id, child_key, status
    ) VALUES (
      p_parent_queue, p_parent_id, p_queue, p_id,
      p_queue || ':' || p_id, 'pending'
    )
    ON CONFLICT (parent_queue, parent_id, child_key) DO NOTHING;
    GET DIAGNOSTICS v_added = ROW_COUNT;
    IF v_added THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = p_parent_queue AND id = p_parent_id;
    END IF;
  END IF;
  UPDATE job
     SET parent_queue = p_parent_queue,
         parent_id    = p_parent_id,
         parent_key   = p_parent_key
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'duplicated',
    jsonb_build_object('jobId', p_id));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.job_id_seq_name(p_queue text) RETURNS text
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT 'bullmq_jid_' || md5(p_queue)
$$;
CREATE FUNCTION bullmq.lock_finalization_queues(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT p_queue AS q
        UNION ALL
        SELECT parent_queue FROM job WHERE queue = p_queue AND id = p_id
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.lock_producer_queues(p_entries jsonb) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_key integer;
BEGIN
  FOR v_key IN
    SELECT DISTINCT hashtext(q)
      FROM (
        SELECT entry ->> 'queue' AS q
          FROM jsonb_array_elements(p_entries) AS entries(entry)
        UNION ALL
        SELECT entry ->> 'parentQueue'
          FROM jsonb_array_elements(p_entries) AS entries(entry)
      ) AS queues
     WHERE q IS NOT NULL
     ORDER BY 1
  LOOP
    PERFORM pg_advisory_xact_lock_shared(
      hashtext('bullmq:finalization'), v_key);
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.move_active_to_wait(p_queue text, p_id text, p_token text, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state    job_state;
  v_lock     text;
  v_until    bigint;
  v_priority integer;
  v_seq      bigint;
  v_expire   bigint;
BEGIN
  SELECT state, lock_token, locked_until_ms, priority
    INTO v_state, v_lock, v_until, v_priority
    FROM job WHERE queue = p_queue AND id = p_id
    FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF p_token <> '0' THEN
    IF v_lock IS NULL OR v_until IS NULL OR v_until <= p_now THEN
      RETURN -2;
    ELSIF v_lock <> p_token THEN
      RETURN -6;
    END IF;
  END IF;
  IF v_state = 'active' THEN
    IF v_priority > 0 THEN
      v_seq := -nextval('job_seq');
    ELSE
      v_seq := nextval('job_seq');
    END IF;
    UPDATE job
       SET state = 'waiting',
           seq = v_seq,
           lock_token = NULL,
           locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;
    PERFORM pg_notify('bullmq_jobs', p_queue);
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', p_id, 'prev', 'active'));
  END IF;
  SELECT expire_at_ms INTO v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NOT NULL AND v_expire > p_now THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.move_parent_to_wait(p_parent_queue text, p_parent_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_delay      bigint;
  v_process_at bigint;
BEGIN
  SELECT delay_ms INTO v_delay
    FROM job
   WHERE queue = p_parent_queue AND id = p_parent_id
     AND state = 'waiting-children';
  IF NOT FOUND THEN
    RETURN;
  END IF;
  IF v_delay > 0 THEN
    v_process_at := p_now + v_delay;
    UPDATE job
       SET state = 'delayed', process_at_ms = v_process_at,
           seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'delayed',
      jsonb_build_object('jobId', p_parent_id, 'delay', v_process_at));
  ELSE
    UPDATE job
       SET state = 'waiting', seq = nextval('job_seq')
     WHERE queue = p_parent_queue AND id = p_parent_id;
    PERFORM pg_notify('bullmq_jobs', p_parent_queue);
    PERFORM publish_event(p_parent_queue, 'waiting',
      jsonb_build_object('jobId', p_parent_id, 'prev', 'waiting-children'));
  END IF;
END;
$$;
CREATE FUNCTION bullmq.move_stalled_jobs_to_wait(p_queue text, p_max_stalled integer, p_now bigint, p_max_check_time bigint) RETURNS SETOF text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_last       bigint;
  r            record;
  v_count      integer;
  v_repeatable boolean;
  v_reclaimed  boolean := false;
BEGIN
  SELECT value::bigint INTO v_last
    FROM meta WHERE queue = p_queue AND field = 'stalled-check';
  IF v_last IS NOT NULL AND p_now < v_last + p_max_check_time THEN
    RETURN;
  END IF;
  INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'stalled-check', p_now::text)
    ON CONFLICT (queue, field) DO UPDATE SET value = EXCLUDED.value;
  FOR r IN
    SELECT id, scheduler_id, stalled_count
      FROM job
     WHERE queue = p_queue
       AND state = 'active'
       AND stalled_marked
       AND locked_until_ms IS NOT NULL
       AND locked_until_ms < p_now
     FOR UPDATE SKIP LOCKED
  LOOP
    v_count := r.stalled_count + 1;
    v_repeatable := r.scheduler_id IS NOT NULL AND EXISTS (
      SELECT 1 FROM scheduler
       WHERE queue = p_queue AND scheduler_id = r.scheduler_id
    );
    UPDATE job
       SET state = 'waiting',
           lock_token = NULL,
           locked_until_ms = NULL,
           stalled_marked = false,
           stalled_count = v_count,
           seq = nextval('job_seq'),
           deferred_failure = CASE
             WHEN v_count > p_max_stalled AND NOT v_repeatable
               THEN 'job stalled more than allowable limit'
             ELSE deferred_failure
           END
     WHERE queue = p_queue AND id = r.id;
    PERFORM publish_event(p_queue, 'stalled',
      jsonb_build_object('jobId', r.id));
    v_reclaimed := true;
    RETURN NEXT r.id;
  END LOOP;
  UPDATE job SET stalled_marked = false
   WHERE queue = p_queue AND stalled_marked;
  UPDATE job SET stalled_marked = true
   WHERE queue = p_queue AND state = 'active';
  IF v_reclaimed THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN;
END;
$$;
SET default_tablespace = '';
SET default_table_access_method = heap;
CREATE TABLE bullmq.job (
    queue text NOT NULL,
    id text NOT NULL,
    seq bigint NOT NULL,
    name text NOT NULL,
    state bullmq.job_state NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    opts jsonb DEFAULT '{}'::jsonb NOT NULL,
    priority integer DEFAULT 0 NOT NULL,
    delay_ms bigint DEFAULT 0 NOT NULL,
    max_attempts integer DEFAULT 1 NOT NULL,
    attempts_made integer DEFAULT 0 NOT NULL,
    attempts_started integer DEFAULT 0 NOT NULL,
    progress jsonb,
    return_value jsonb,
    failed_reason text,
    stacktrace jsonb,
    deferred_failure text,
    processed_by text,
    added_at_ms bigint NOT NULL,
    process_at_ms bigint,
    processed_at_ms bigint,
    finished_at_ms bigint,
    lock_token text,
    locked_until_ms bigint,
    stalled_count integer DEFAULT 0 NOT NULL,
    dedup_id text,
    scheduler_id text,
    parent_queue text,
    parent_id text,
    parent_key text,
    pending_deps integer DEFAULT 0 NOT NULL,
    stalled_marked boolean DEFAULT false NOT NULL
);
CREATE FUNCTION bullmq.move_to_active(p_queue text, p_token text, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id       text;
  v_job      job;
  v_meta_max integer;
  v_max      integer;
  v_duration bigint;
  v_concurrency integer;
BEGIN
  FOR v_id IN
    WITH promoted AS (
      UPDATE job
         SET state = 'waiting', delay_ms = 0
       WHERE queue = p_queue
         AND state = 'delayed'
         AND process_at_ms <= p_now
      RETURNING id
    )
    SELECT id FROM promoted
  LOOP
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_id, 'prev', 'delayed'));
  END LOOP;
  IF EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN;
  END IF;
  SELECT value::integer INTO v_concurrency
    FROM meta WHERE queue = p_queue AND field = 'concurrency';
  IF v_concurrency IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:concurrency:' || p_queue));
    IF (
      SELECT count(*) FROM job
       WHERE queue = p_queue AND state = 'active'
    ) >= v_concurrency THEN
      RETURN;
    END IF;
  END IF;
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);
  IF v_max IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:limiter:' || p_queue));
    IF rate_limit_effective(p_queue, p_limiter_max, p_now) > 0 THEN
      RETURN;
    END IF;
  END IF;
  SELECT id INTO v_id
    FROM job
   WHERE queue = p_queue AND state = 'waiting'
   ORDER BY priority, seq
   FOR UPDATE SKIP LOCKED
   LIMIT 1;
  IF v_id IS NULL THEN
    RETURN;
  END IF;
  IF v_max IS NOT NULL THEN
    SELECT value::bigint INTO v_duration
      FROM meta WHERE queue = p_queue AND field = 'duration';
    v_duration := COALESCE(p_limiter_duration, v_duration);
    IF v_duration IS NOT NULL THEN
      PERFORM rate_limit_consume(p_queue, v_duration, p_now);
    END IF;
  END IF;
  UPDATE job
     SET state = 'active',
         lock_token = p_token,
         locked_until_ms = p_now + p_lock_ms,
         processed_at_ms = p_now,
         processed_by = p_name,
         attempts_started = attempts_started + 1
   WHERE queue = p_queue AND id = v_id
  RETURNING * INTO v_job;
  PERFORM publish_event(p_queue, 'active',
    jsonb_build_object('jobId', v_id, 'prev', 'waiting'));
  RETURN NEXT v_job;
END;
$$;
CREATE FUNCTION bullmq.move_to_completed(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_pq text;
  v_pid text;
  v_dedup_id text;
  v_remaining integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);
  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  END IF;
  SELECT state, lock_token, parent_queue, parent_id, dedup_id
    INTO v_state, v_lock, v_pq, v_pid, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'pending'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has pending dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed dependencies', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;
  UPDATE job
     SET state = 'completed',
         return_value = p_return_value,
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'completed',
    jsonb_build_object('jobId', p_id, 'returnvalue',
      COALESCE(p_return_value, 'null'::jsonb)::text, 'prev', 'active'));
  IF v_pid IS NOT NULL AND v_pq IS NOT NULL THEN
    UPDATE job_dependency
       SET status = 'processed', value = p_return_value
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id;
    UPDATE job
       SET pending_deps = GREATEST(pending_deps - 1, 0)
     WHERE queue = v_pq AND id = v_pid
    RETURNING pending_deps INTO v_remaining;
    IF v_remaining = 0 THEN
      PERFORM move_parent_to_wait(v_pq, v_pid, p_finished_on);
    END IF;
  END IF;
  PERFORM apply_retention(
    p_queue, p_id, 'completed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );
  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);
  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;
  RETURN p_finished_on;
END;
$$;
CREATE FUNCTION bullmq.move_to_completed_fetch(p_queue text, p_id text, p_token text, p_return_value jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_completed(
    p_queue, p_id, p_token, p_return_value,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);
  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;
CREATE FUNCTION bullmq.move_to_delayed(p_queue text, p_id text, p_token text, p_process_at bigint, p_delay bigint, p_skip_attempt boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  UPDATE job
     SET state = 'delayed',
         process_at_ms = p_process_at,
         delay_ms = p_delay,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + (CASE WHEN p_skip_attempt THEN 0 ELSE 1 END)
   WHERE queue = p_queue AND id = p_id;
  PERFORM publish_event(p_queue, 'delayed',
    jsonb_build_object('jobId', p_id, 'delay', p_process_at));
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.move_to_failed(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock text;
  v_dedup_id text;
  v_attempts integer;
BEGIN
  PERFORM lock_finalization_queues(p_queue, p_id);
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || p_queue || ':' || p_id));
  SELECT state, lock_token, dedup_id INTO v_state, v_lock, v_dedup_id
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  UPDATE job
     SET state = 'failed',
         failed_reason = p_failed_reason,
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         finished_at_ms = p_finished_on,
         lock_token = NULL,
         locked_until_ms = NULL,
         deferred_failure = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id
  RETURNING attempts_made INTO v_attempts;
  PERFORM publish_event(p_queue, 'failed',
    jsonb_build_object('jobId', p_id, 'failedReason', p_failed_reason, 'prev', 'active'));
  PERFORM publish_event(p_queue, 'retries-exhausted',
    jsonb_build_object('jobId', p_id, 'attemptsMade', v_attempts));
  PERFORM handle_child_failure(p_queue, p_id, p_failed_reason, p_finished_on);
  PERFORM apply_retention(
    p_queue, p_id, 'failed', p_finished_on, p_remove_all, p_keep_age, p_keep_count
  );
  IF v_dedup_id IS NOT NULL THEN
    PERFORM pg_advisory_xact_lock(
      hashtext('bullmq:dedup:' || p_queue || ':' || v_dedup_id));
  END IF;
  PERFORM dedup_finalize(p_queue, v_dedup_id, p_id, p_finished_on);
  PERFORM requeue_dedup_next(p_queue, v_dedup_id, p_finished_on);
  IF NOT EXISTS (
       SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
     )
     AND (
       EXISTS (
         SELECT 1 FROM meta
          WHERE queue = p_queue AND field = 'paused' AND value = '1'
       )
       OR NOT EXISTS (
         SELECT 1 FROM job WHERE queue = p_queue AND state = 'waiting'
       )
     ) THEN
    PERFORM publish_event(p_queue, 'drained', '{}'::jsonb);
  END IF;
  RETURN p_finished_on;
END;
$$;
CREATE FUNCTION bullmq.move_to_failed_fetch(p_queue text, p_id text, p_token text, p_failed_reason text, p_stacktrace jsonb, p_finished_on bigint, p_remove_all boolean, p_keep_age bigint, p_keep_count integer, p_lock_ms bigint, p_now bigint, p_name text, p_limiter_max integer, p_limiter_duration bigint) RETURNS SETOF bullmq.job
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  PERFORM move_to_failed(
    p_queue, p_id, p_token, p_failed_reason, p_stacktrace,
    p_finished_on, p_remove_all, p_keep_age, p_keep_count);
  RETURN QUERY SELECT * FROM move_to_active(
    p_queue, p_token, p_lock_ms, p_now, p_name, p_limiter_max, p_limiter_duration);
END;
$$;
CREATE FUNCTION bullmq.move_to_waiting_children(p_queue text, p_id text, p_token text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state   job_state;
  v_lock    text;
  v_pending integer;
BEGIN
  SELECT state, lock_token, pending_deps INTO v_state, v_lock, v_pending
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF EXISTS (
    SELECT 1 FROM job_dependency
     WHERE parent_queue = p_queue AND parent_id = p_id AND status = 'failed'
  ) THEN
    RAISE EXCEPTION 'bullmq: job % has failed children', p_id
      USING ERRCODE = 'BM001', DETAIL = '-9';
  END IF;
  IF p_token <> '0' THEN
    IF v_lock IS NULL THEN
      RAISE EXCEPTION 'bullmq: job % missing lock', p_id
        USING ERRCODE = 'BM001', DETAIL = '-2';
    ELSIF v_lock <> p_token THEN
      RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id
        USING ERRCODE = 'BM001', DETAIL = '-6';
    END IF;
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF v_pending > 0 THEN
    UPDATE job
       SET state = 'waiting-children', lock_token = NULL, locked_until_ms = NULL
     WHERE queue = p_queue AND id = p_id;
    RETURN 1; -- should wait
  END IF;
  RETURN 0; -- no pending children: proceed
END;
$$;
CREATE FUNCTION bullmq.next_delay(p_queue text) RETURNS bigint
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  SELECT MIN(process_at_ms)
    FROM job
   WHERE queue = p_queue AND state = 'delayed';
$$;
CREATE FUNCTION bullmq.next_job_id(p_queue text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_seq text := job_id_seq_name(p_queue);
BEGIN
  IF to_regclass(v_seq) IS NULL THEN
    PERFORM pg_advisory_xact_lock(hashtext('bullmq:jidseq:' || p_queue));
    EXECUTE format('CREATE SEQUENCE IF NOT EXISTS %I', v_seq);
  END IF;
  RETURN nextval(v_seq::regclass)::text;
END;
$$;
CREATE FUNCTION bullmq.next_signal(p_queue text, p_limiter_max integer, p_now bigint) RETURNS TABLE(rate_limit_ttl bigint, next_delay bigint)
    LANGUAGE sql STABLE
    SET search_path TO 'bullmq'
    AS $$
  SELECT rate_limit_effective(p_queue, p_limiter_max, p_now),
         next_delay(p_queue);
$$;
CREATE FUNCTION bullmq.obliterate(p_queue text, p_count integer, p_force boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_ids text[];
  v_final boolean;
BEGIN
  PERFORM pg_advisory_xact_lock(hashtext('bullmq:finalization'), hashtext(p_queue));
  IF NOT EXISTS (
    SELECT 1 FROM meta
     WHERE queue = p_queue AND field = 'paused' AND value = '1'
  ) THEN
    RETURN -1;
  END IF;
  IF NOT p_force AND EXISTS (
    SELECT 1 FROM job WHERE queue = p_queue AND state = 'active'
  ) THEN
    RETURN -2;
  END IF;
  SELECT COALESCE(array_agg(id), ARRAY[]::text[]) INTO v_ids
    FROM (
      SELECT id FROM job WHERE queue = p_queue ORDER BY id LIMIT p_count
    ) AS batch;
  v_final := cardinality(v_ids) < p_count;
  IF v_final THEN
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue
     ORDER BY dedup_id
     FOR UPDATE;
  ELSE
    PERFORM dedup_id FROM dedup
     WHERE queue = p_queue AND job_id = ANY(v_ids)
     ORDER BY dedup_id
     FOR UPDATE;
  END IF;
  DELETE FROM job WHERE queue = p_queue AND id = ANY(v_ids);
  IF NOT v_final THEN
    RETURN 1;
  END IF;
  DELETE FROM scheduler  WHERE queue = p_queue;
  DELETE FROM rate_limit WHERE queue = p_queue;
  DELETE FROM event      WHERE queue = p_queue;
  DELETE FROM metrics    WHERE queue = p_queue;
  DELETE FROM dedup      WHERE queue = p_queue;
  DELETE FROM dedup_next WHERE queue = p_queue;
  DELETE FROM meta       WHERE queue = p_queue;
  EXECUTE format(
    'DROP SEQUENCE IF EXISTS %I', job_id_seq_name(p_queue));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.pause(p_queue text, p_paused boolean) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
BEGIN
  IF p_paused THEN
    INSERT INTO meta (queue, field, value)
    VALUES (p_queue, 'paused', '1')
    ON CONFLICT (queue, field) DO UPDATE SET value = '1';
  ELSE
    DELETE FROM meta WHERE queue = p_queue AND field = 'paused';
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  PERFORM publish_event(
    p_queue, CASE WHEN p_paused THEN 'paused' ELSE 'resumed' END, '{}'::jsonb
  );
END;
$$;
CREATE FUNCTION bullmq.promote(p_queue text, p_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
BEGIN
  SELECT state INTO v_state FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> 'delayed' THEN
    RETURN -3;
  END IF;
  UPDATE job
     SET state = 'waiting',
         process_at_ms = NULL,
         delay_ms = 0,
         seq = nextval('job_seq')
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'delayed'));
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.promote_jobs(p_queue text, p_count integer) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue AND state = 'delayed'
     ORDER BY process_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting', process_at_ms = NULL, seq = nextval('job_seq')
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;
  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;
CREATE FUNCTION bullmq.publish_event(p_queue text, p_event text, p_data jsonb) RETURNS bigint
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_id      bigint;
  v_max     integer;
BEGIN
  INSERT INTO event (queue, event, data, created_at_ms)
  VALUES (
    p_queue, p_event, COALESCE(p_data, '{}'::jsonb),
    (extract(epoch FROM clock_timestamp()) * 1000)::bigint
  )
  RETURNING id INTO v_id;
  IF pg_try_advisory_xact_lock(hashtext('bullmq:evnotify:' || p_queue)) THEN
    PERFORM pg_notify('bullmq_events', p_queue);
  END IF;
  SELECT value::integer INTO v_max
    FROM meta
   WHERE queue = p_queue AND field = 'opts.maxLenEvents';
  IF v_max IS NULL THEN
    v_max := 10000;
  END IF;
  IF v_max > 0 AND v_id > v_max AND (v_id % 256) = 0 THEN
    IF pg_try_advisory_xact_lock(hashtext('bullmq:evtrim:' || p_queue)) THEN
      DELETE FROM event
       WHERE queue = p_queue AND id <= v_id - v_max;
    END IF;
  END IF;
  RETURN v_id;
END;
$$;
CREATE FUNCTION bullmq.rate_limit_consume(p_queue text, p_duration bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 1, p_now + p_duration)
  ON CONFLICT (queue) DO UPDATE SET
    points = CASE WHEN rate_limit.expire_at_ms <= p_now
                  THEN 1 ELSE rate_limit.points + 1 END,
    expire_at_ms = CASE WHEN rate_limit.expire_at_ms <= p_now
                        THEN p_now + p_duration
                        ELSE rate_limit.expire_at_ms END;
$$;
CREATE FUNCTION bullmq.rate_limit_effective(p_queue text, p_limiter_max integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_meta_max integer;
  v_max      integer;
  v_points   bigint;
  v_expire   bigint;
BEGIN
  SELECT value::integer INTO v_meta_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  v_max := COALESCE(v_meta_max, p_limiter_max);
  IF v_max IS NULL THEN
    RETURN 0;
  END IF;
  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  IF v_expire IS NULL OR v_expire <= p_now THEN
    RETURN 0;
  END IF;
  IF v_max <= v_points THEN
    RETURN v_expire - p_now;
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.rate_limit_ttl(p_queue text, p_max_jobs integer, p_now bigint) RETURNS bigint
    LANGUAGE plpgsql STABLE
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_points  bigint;
  v_expire  bigint;
  v_active  boolean;
  v_counter bigint;
  v_pttl    bigint;
  v_max     integer;
BEGIN
  SELECT points, expire_at_ms INTO v_points, v_expire
    FROM rate_limit WHERE queue = p_queue;
  v_active  := v_expire IS NOT NULL AND v_expire > p_now;
  v_counter := CASE WHEN v_active THEN v_points ELSE 0 END;
  v_pttl    := CASE WHEN v_active THEN v_expire - p_now ELSE -2 END;
  IF p_max_jobs IS NOT NULL AND p_max_jobs > 0 THEN
    IF p_max_jobs <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;
  SELECT value::integer INTO v_max
    FROM meta WHERE queue = p_queue AND field = 'max';
  IF v_max IS NOT NULL THEN
    IF v_max <= v_counter AND v_pttl > 0 THEN
      RETURN v_pttl;
    END IF;
    RETURN 0;
  END IF;
  RETURN v_pttl;
END;
$$;
CREATE FUNCTION bullmq.relay_delete_retained(p_ns text, p_topic text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF relay_parse_topic(p_topic, false) IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  DELETE FROM relay_retained
   WHERE ns = p_ns AND topic = p_topic
     AND expires_at >= clock_timestamp();
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.relay_get_counts(p_ns text) RETURNS TABLE(nodes integer, subscriptions integer, patterns integer, retained integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT
    (SELECT count(*)::integer FROM relay_node WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(DISTINCT pattern)::integer
       FROM relay_subscription WHERE ns = p_ns),
    (SELECT count(*)::integer FROM relay_retained
      WHERE ns = p_ns AND expires_at > clock_timestamp());
$$;
CREATE FUNCTION bullmq.relay_get_namespaces() RETURNS SETOF text
    LANGUAGE sql STABLE
    AS $$
  SELECT u.ns FROM (
    SELECT ns FROM relay_node WHERE lease_until > clock_timestamp()
    UNION
    SELECT ns FROM relay_retained WHERE expires_at > clock_timestamp()
  ) u
  ORDER BY u.ns COLLATE "C";
$$;
CREATE FUNCTION bullmq.relay_get_nodes(p_ns text, p_start integer, p_end integer) RETURNS TABLE(node_id text, registered_at bigint, lease_until bigint, info jsonb, last_heartbeat bigint, backlog integer, dropped bigint, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT n.node_id, relay_ms(n.registered_at), relay_ms(n.lease_until),
         CASE WHEN n.lease_until > clock_timestamp() THEN n.info END,
         CASE WHEN n.lease_until > clock_timestamp()
              THEN relay_ms(n.last_heartbeat) END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.backlog ELSE 0 END,
         CASE WHEN n.lease_until > clock_timestamp() THEN n.dropped ELSE 0 END,
         (SELECT count(*)::integer FROM relay_subscription s
           WHERE s.ns = n.ns AND s.node_id = n.node_id)
    FROM relay_node n
   WHERE n.ns = p_ns
   ORDER BY n.registered_at, n.node_id COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_patterns(p_ns text, p_start integer, p_end integer) RETURNS TABLE(pattern text, subscriptions integer)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.pattern, count(*)::integer
    FROM relay_subscription s
   WHERE s.ns = p_ns
   GROUP BY s.pattern
   ORDER BY s.pattern COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_retained(p_ns text, p_start integer, p_end integer) RETURNS TABLE(topic text, expires_at bigint, mid bigint, ts bigint, data text)
    LANGUAGE sql STABLE
    AS $$
  SELECT r.topic, relay_ms(r.expires_at), r.mid, r.ts, r.data
    FROM relay_retained r
   WHERE r.ns = p_ns AND r.expires_at > clock_timestamp()
   ORDER BY r.expires_at, r.topic COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_get_subscriptions(p_ns text, p_node text, p_pattern text, p_start integer, p_end integer) RETURNS TABLE(node_id text, endpoint_id text, pattern text)
    LANGUAGE sql STABLE
    AS $$
  SELECT s.node_id, s.endpoint_id, s.pattern
    FROM relay_subscription s
   WHERE s.ns = p_ns
     AND (p_node IS NULL OR s.node_id = p_node)
     AND (p_pattern IS NULL OR s.pattern = p_pattern)
   ORDER BY (CASE
              WHEN p_node IS NOT NULL THEN s.endpoint_id || '|' || s.pattern
              WHEN p_pattern IS NOT NULL THEN s.node_id || '|' || s.endpoint_id
              ELSE s.node_id || '|' || s.endpoint_id || '|' || s.pattern
            END) COLLATE "C"
  OFFSET p_start
   LIMIT relay_page_limit(p_start, p_end);
$$;
CREATE FUNCTION bullmq.relay_heartbeat(p_ns text, p_node text, p_lease_ms bigint) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  UPDATE relay_node
     SET lease_until = clock_timestamp() + p_lease_ms * interval '1 millisecond',
         last_heartbeat = clock_timestamp()
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until > clock_timestamp();
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.relay_is_valid_id(p_id text) RETURNS boolean
    LANGUAGE sql IMMUTABLE
    AS $_$
  SELECT p_id IS NOT NULL AND p_id ~ '^[A-Za-z0-9_-]{1,64}$';
$_$;
CREATE FUNCTION bullmq.relay_match_topic(p_pattern text[], p_topic text[]) RETURNS boolean
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_topic_count integer := cardinality(p_topic);
  v_pattern_count integer := cardinality(p_pattern);
BEGIN
  FOR i IN 1..v_pattern_count LOOP
    IF p_pattern[i] = '>' THEN
      RETURN v_topic_count >= i;
    END IF;
    IF i > v_topic_count THEN
      RETURN false;
    END IF;
    IF p_pattern[i] <> '*' AND p_pattern[i] <> p_topic[i] THEN
      RETURN false;
    END IF;
  END LOOP;
  RETURN v_pattern_count = v_topic_count;
END;
$$;
CREATE FUNCTION bullmq.relay_ms(p_time timestamp with time zone) RETURNS bigint
    LANGUAGE sql STABLE
    AS $$
  SELECT floor(extract(epoch FROM p_time) * 1000)::bigint;
$$;
CREATE FUNCTION bullmq.relay_page_limit(p_start integer, p_end integer) RETURNS bigint
    LANGUAGE sql IMMUTABLE
    AS $$
  SELECT CASE WHEN p_end < 0 THEN NULL ELSE greatest(p_end - p_start + 1, 0) END;
$$;
CREATE FUNCTION bullmq.relay_parse_topic(p_value text, p_allow_wildcards boolean) RETURNS text[]
    LANGUAGE plpgsql IMMUTABLE
    AS $_$
DECLARE
  v_segments text[];
  v_count integer;
  v_segment text;
BEGIN
  IF p_value IS NULL OR octet_length(p_value) = 0
     OR octet_length(p_value) > 512 THEN
    RETURN NULL;
  END IF;
  v_segments := string_to_array(p_value, '.');
  v_count := cardinality(v_segments);
  IF v_count > 16 THEN
    RETURN NULL;
  END IF;
  FOR i IN 1..v_count LOOP
    v_segment := v_segments[i];
    IF p_allow_wildcards AND v_segment = '*' THEN
      CONTINUE;
    END IF;
    IF p_allow_wildcards AND v_segment = '>' THEN
      IF i <> v_count THEN
        RETURN NULL;
      END IF;
      CONTINUE;
    END IF;
    IF v_segment !~ '^[A-Za-z0-9_:%-]+$' THEN
      RETURN NULL;
    END IF;
  END LOOP;
  RETURN v_segments;
END;
$_$;
CREATE FUNCTION bullmq.relay_publish(p_ns text, p_topic text, p_data text, p_ts bigint, p_retain_ms bigint, p_max_size integer) RETURNS TABLE(message_id bigint, node_count integer, endpoint_count integer)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_row record;
BEGIN
  v_segments := relay_parse_topic(p_topic, false);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid topic %', p_topic
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF octet_length(p_data) > p_max_size THEN
    RAISE EXCEPTION 'bullmq: relay data too large'
      USING ERRCODE = 'BM001', DETAIL = '-4';
  END IF;
  PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_topic));
  message_id := nextval('relay_mid_seq');
  node_count := 0;
  endpoint_count := 0;
  IF p_retain_ms > 0 THEN
    INSERT INTO relay_retained (ns, topic, mid, ts, data, expires_at)
    VALUES (
      p_ns, p_topic, message_id, p_ts, p_data,
      clock_timestamp() + p_retain_ms * interval '1 millisecond'
    )
    ON CONFLICT (ns, topic) DO UPDATE
      SET mid = EXCLUDED.mid, ts = EXCLUDED.ts, data = EXCLUDED.data,
          expires_at = EXCLUDED.expires_at;
  END IF;
  FOR v_row IN
    WITH matched AS (
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns AND s.pattern = p_topic
      UNION ALL
      SELECT s.node_id, s.endpoint_id
        FROM relay_subscription s
       WHERE s.ns = p_ns
         AND s.root IN (v_segments[1], '*')
         AND relay_match_topic(string_to_array(s.pattern, '.'), v_segments)
    ), live AS (
      SELECT n.node_id
        FROM relay_node n
       WHERE n.ns = p_ns
         AND n.node_id IN (SELECT matched.node_id FROM matched)
         AND n.lease_until >= clock_timestamp()
         FOR KEY SHARE
    )
    INSERT INTO relay_inbox (ns, node_id, kind, topic, mid, ts, data, endpoints)
    SELECT p_ns, m.node_id, 'msg', p_topic, message_id, p_ts, p_data,
           array_agg(DISTINCT m.endpoint_id ORDER BY m.endpoint_id)
      FROM matched m
      JOIN live l ON l.node_id = m.node_id
     GROUP BY m.node_id
    RETURNING relay_inbox.node_id AS node_id,
              cardinality(relay_inbox.endpoints) AS endpoint_total
  LOOP
    node_count := node_count + 1;
    endpoint_count := endpoint_count + v_row.endpoint_total;
    PERFORM pg_notify('bullmq_relay', p_ns || ':' || v_row.node_id);
  END LOOP;
  RETURN NEXT;
END;
$$;
CREATE TABLE bullmq.relay_inbox (
    id bigint NOT NULL,
    ns text NOT NULL,
    node_id text NOT NULL,
    kind text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    endpoints text[] NOT NULL
);
CREATE FUNCTION bullmq.relay_read_inbox(p_ns text, p_node text, p_ack bigint[], p_limit integer) RETURNS SETOF bullmq.relay_inbox
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_rows relay_inbox[];
BEGIN
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;
  SELECT coalesce(array_agg(b ORDER BY b.id), '{}') INTO v_rows
    FROM (
      SELECT i.*
        FROM relay_inbox i
       WHERE i.ns = p_ns AND i.node_id = p_node
         AND EXISTS (
           SELECT 1
             FROM relay_node n
            WHERE n.ns = p_ns AND n.node_id = p_node
              AND n.lease_until > clock_timestamp()
         )
       ORDER BY i.id
       LIMIT p_limit
    ) b;
  UPDATE relay_node
     SET in_flight = ARRAY(SELECT r.id FROM unnest(v_rows) r)
   WHERE ns = p_ns AND node_id = p_node;
  RETURN QUERY SELECT r.* FROM unnest(v_rows) r ORDER BY r.id;
END;
$$;
CREATE FUNCTION bullmq.relay_register_node(p_ns text, p_node text, p_lease_ms bigint, p_info jsonb) RETURNS void
    LANGUAGE plpgsql
    AS $$
BEGIN
  IF NOT relay_is_valid_id(p_node) THEN
    RAISE EXCEPTION 'bullmq: relay invalid node id %', p_node
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  DELETE FROM relay_node
   WHERE ns = p_ns AND node_id = p_node
     AND lease_until <= clock_timestamp();
  INSERT INTO relay_node (ns, node_id, lease_until, last_heartbeat, info)
  VALUES (
    p_ns, p_node, clock_timestamp() + p_lease_ms * interval '1 millisecond',
    clock_timestamp(), p_info
  )
  ON CONFLICT (ns, node_id)
  DO UPDATE SET lease_until = EXCLUDED.lease_until,
                last_heartbeat = EXCLUDED.last_heartbeat,
                info = EXCLUDED.info;
END;
$$;
CREATE FUNCTION bullmq.relay_remove_endpoint(p_ns text, p_node text, p_endpoint text) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_count integer;
BEGIN
  WITH removed AS (
    DELETE FROM relay_subscription
     WHERE ns = p_ns AND node_id = p_node AND endpoint_id = p_endpoint
    RETURNING 1
  )
  SELECT count(*) INTO v_count FROM removed;
  RETURN v_count;
END;
$$;
CREATE FUNCTION bullmq.relay_subscribe(p_ns text, p_node text, p_endpoint text, p_pattern text) RETURNS TABLE(added boolean, retained_mid bigint, retained_ts bigint, retained_data text)
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_segments text[];
  v_has_wildcards boolean;
BEGIN
  IF NOT relay_is_valid_id(p_node) OR NOT relay_is_valid_id(p_endpoint) THEN
    RAISE EXCEPTION 'bullmq: relay invalid id'
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  v_segments := relay_parse_topic(p_pattern, true);
  IF v_segments IS NULL THEN
    RAISE EXCEPTION 'bullmq: relay invalid pattern %', p_pattern
      USING ERRCODE = 'BM001', DETAIL = '-2';
  END IF;
  v_has_wildcards := '*' = ANY (v_segments) OR '>' = ANY (v_segments);
  IF NOT v_has_wildcards THEN
    PERFORM pg_advisory_xact_lock(hashtext(p_ns), hashtext(p_pattern));
  END IF;
  PERFORM 1 FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
      AND lease_until > clock_timestamp()
    FOR KEY SHARE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: relay node % not registered', p_node
      USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  INSERT INTO relay_subscription (ns, node_id, endpoint_id, pattern, root)
  VALUES (
    p_ns, p_node, p_endpoint, p_pattern,
    CASE
      WHEN NOT v_has_wildcards THEN NULL
      WHEN v_segments[1] IN ('*', '>') THEN '*'
      ELSE v_segments[1]
    END
  )
  ON CONFLICT DO NOTHING;
  added := FOUND;
  IF NOT v_has_wildcards THEN
    SELECT r.mid, r.ts, r.data
      INTO retained_mid, retained_ts, retained_data
      FROM relay_retained r
     WHERE r.ns = p_ns AND r.topic = p_pattern
       AND r.expires_at >= clock_timestamp();
  END IF;
  RETURN NEXT;
END;
$$;
CREATE FUNCTION bullmq.relay_sweep(p_ns text, p_limit integer) RETURNS SETOF text
    LANGUAGE plpgsql
    AS $$
BEGIN
  WITH expired AS (
    SELECT r.ns, r.topic
      FROM relay_retained r
     WHERE r.expires_at < statement_timestamp()
     ORDER BY r.expires_at
     LIMIT p_limit
       FOR UPDATE SKIP LOCKED
  )
  DELETE FROM relay_retained r
   USING expired e
   WHERE r.ns = e.ns AND r.topic = e.topic;
  RETURN QUERY
    WITH expired AS (
      SELECT n.ns, n.node_id
        FROM relay_node n
       WHERE n.lease_until < clock_timestamp()
       ORDER BY n.lease_until
       LIMIT p_limit
         FOR UPDATE SKIP LOCKED
    ), removed AS (
      DELETE FROM relay_node n
       USING expired e
       WHERE n.ns = e.ns AND n.node_id = e.node_id
      RETURNING n.ns, n.node_id
    )
    SELECT removed.node_id FROM removed WHERE removed.ns = p_ns;
END;
$$;
CREATE FUNCTION bullmq.relay_trim_inbox(p_ns text, p_node text, p_ack bigint[], p_max_len integer) RETURNS integer
    LANGUAGE plpgsql
    AS $$
DECLARE
  v_oldest_kept bigint;
  v_dropped integer := 0;
  v_count integer;
  v_in_flight bigint[];
BEGIN
  SELECT in_flight INTO v_in_flight FROM relay_node
    WHERE ns = p_ns AND node_id = p_node
    FOR NO KEY UPDATE;
  IF NOT FOUND THEN
    RETURN 0;
  END IF;
  IF cardinality(p_ack) > 0 THEN
    DELETE FROM relay_inbox
     WHERE ns = p_ns AND node_id = p_node AND id = ANY (p_ack);
  END IF;
  SELECT id INTO v_oldest_kept
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node
   ORDER BY id DESC
  OFFSET p_max_len - 1
   LIMIT 1;
  IF v_oldest_kept IS NOT NULL THEN
    WITH removed AS (
      DELETE FROM relay_inbox
       WHERE ns = p_ns AND node_id = p_node AND id < v_oldest_kept
      RETURNING id
    )
    SELECT count(*)::integer INTO v_dropped
      FROM removed
     WHERE removed.id <> ALL (v_in_flight);
  END IF;
  SELECT count(*)::integer INTO v_count
    FROM relay_inbox
   WHERE ns = p_ns AND node_id = p_node;
  UPDATE relay_node
     SET backlog = v_count, dropped = dropped + v_dropped
   WHERE ns = p_ns AND node_id = p_node;
  RETURN v_count;
END;
$$;
CREATE FUNCTION bullmq.relay_unregister_node(p_ns text, p_node text) RETURNS boolean
    LANGUAGE plpgsql
    AS $$
BEGIN
  DELETE FROM relay_node WHERE ns = p_ns AND node_id = p_node;
  RETURN FOUND;
END;
$$;
CREATE FUNCTION bullmq.remove(p_queue text, p_id text, p_remove_children boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_found     boolean := false;
  v_scheduler text;
  v_pq        text;
  v_pid       text;
  v_locked    boolean;
  v_remaining integer;
  v_deleted   integer := 0;
  v_now       bigint := (extract(epoch from clock_timestamp()) * 1000)::bigint;
  r           RECORD;
BEGIN
  SELECT true, scheduler_id, parent_queue, parent_id
    INTO v_found, v_scheduler, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT COALESCE(v_found, false) THEN
    RETURN 0;
  END IF;
  IF v_scheduler IS NOT NULL THEN
    RAISE EXCEPTION 'job belongs to a scheduler'
      USING ERRCODE = 'BM001', DETAIL = '-8';
  END IF;
  IF p_remove_children THEN
    WITH RECURSIVE subtree AS (
      SELECT p_queue AS q, p_id AS id
      UNION
      SELECT d.child_queue, d.child_id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id
         AND d.status = 'pending'
    )
    SELECT EXISTS (
      SELECT 1 FROM subtree s
       JOIN job j ON j.queue = s.q AND j.id = s.id
      WHERE j.lock_token IS NOT NULL AND j.locked_until_ms > v_now
    ) INTO v_locked;
  ELSE
    SELECT lock_token IS NOT NULL AND locked_until_ms > v_now INTO v_locked
      FROM job WHERE queue = p_queue AND id = p_id;
  END IF;
  IF v_locked THEN
    RETURN 0;
  END IF;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL THEN
    DELETE FROM job_dependency
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = 'pending';
    IF FOUND THEN
      UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
       WHERE queue = v_pq AND id = v_pid
      RETURNING pending_deps INTO v_remaining;
      IF v_remaining = 0 THEN
        PERFORM move_parent_to_wait(v_pq, v_pid, v_now);
      END IF;
    END IF;
  END IF;
  IF p_remove_children THEN
    FOR r IN
      WITH RECURSIVE subtree AS (
        SELECT p_queue AS q, p_id AS id, dedup_id AS dd
          FROM job WHERE queue = p_queue AND id = p_id
        UNION
        SELECT j.queue, j.id, j.dedup_id
          FROM subtree s
          JOIN job j ON j.parent_queue = s.q AND j.parent_id = s.id
      )
      SELECT q, id, dd FROM subtree
    LOOP
      PERFORM dedup_on_removal(r.q, r.id, r.dd);
      DELETE FROM job WHERE queue = r.q AND id = r.id;
      v_deleted := v_deleted + 1;
    END LOOP;
  ELSE
    PERFORM dedup_on_removal(
      p_queue, p_id,
      (SELECT dedup_id FROM job WHERE queue = p_queue AND id = p_id));
    DELETE FROM job WHERE queue = p_queue AND id = p_id;
    GET DIAGNOSTICS v_deleted = ROW_COUNT;
  END IF;
  RETURN v_deleted;
END;
$$;
CREATE FUNCTION bullmq.remove_child_dependency(p_queue text, p_id text, p_parent_key text, p_now bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_pq        text;
  v_pid       text;
  v_deleted   integer;
  v_remaining integer;
BEGIN
  SELECT parent_queue, parent_id INTO v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id
      USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_pq IS NULL OR v_pid IS NULL THEN
    RETURN 1; -- no relationship
  END IF;
  IF NOT EXISTS (
    SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid
  ) THEN
    RAISE EXCEPTION 'bullmq: missing parent %', p_parent_key
      USING ERRCODE = 'BM001', DETAIL = '-5';
  END IF;
  DELETE FROM job_dependency
   WHERE parent_queue = v_pq AND parent_id = v_pid
     AND child_key = p_queue || ':' || p_id;
  GET DIAGNOSTICS v_deleted = ROW_COUNT;
  IF v_deleted = 0 THEN
    RETURN 1;
  END IF;
  UPDATE job
     SET parent_queue = NULL, parent_id = NULL, parent_key = NULL
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_advisory_xact_lock(
    hashtext('bullmq:parent:' || v_pq || ':' || v_pid));
  UPDATE job SET pending_deps = GREATEST(pending_deps - 1, 0)
   WHERE queue = v_pq AND id = v_pid
  RETURNING pending_deps INTO v_remaining;
  IF v_remaining = 0 THEN
    PERFORM move_parent_to_wait(v_pq, v_pid, p_now);
  END IF;
  RETURN 0;
END;
$$;
CREATE FUNCTION bullmq.remove_job_scheduler(p_queue text, p_scheduler_id text) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_next    bigint;
  v_jobid   text;
  v_removed integer;
BEGIN
  SELECT next_run_ms INTO v_next
    FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  IF v_next IS NOT NULL THEN
    v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
    DELETE FROM job
     WHERE queue = p_queue AND id = v_jobid AND state = 'delayed';
    IF FOUND THEN
      PERFORM publish_event(p_queue, 'removed',
        jsonb_build_object('jobId', v_jobid, 'prev', 'delayed'));
    END IF;
  END IF;
  DELETE FROM scheduler
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  GET DIAGNOSTICS v_removed = ROW_COUNT;
  RETURN CASE WHEN v_removed > 0 THEN 0 ELSE 1 END;
END;
$$;
CREATE FUNCTION bullmq.remove_unprocessed_children(p_queue text, p_id text) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  r RECORD;
BEGIN
  FOR r IN
    WITH RECURSIVE subtree AS (
      SELECT j.queue AS q, j.id AS id
        FROM job_dependency d
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE d.parent_queue = p_queue AND d.parent_id = p_id
         AND d.status = 'pending'
         AND j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
      UNION
      SELECT j.queue, j.id
        FROM subtree s
        JOIN job_dependency d
          ON d.parent_queue = s.q AND d.parent_id = s.id AND d.status = 'pending'
        JOIN job j ON j.queue = d.child_queue AND j.id = d.child_id
       WHERE j.state NOT IN ('active', 'failed', 'completed')
         AND j.lock_token IS NULL
    )
    SELECT q, id FROM subtree
  LOOP
    UPDATE job p SET pending_deps = GREATEST(pending_deps - 1, 0)
      FROM job_dependency d
     WHERE d.child_queue = r.q AND d.child_id = r.id AND d.status = 'pending'
       AND p.queue = d.parent_queue AND p.id = d.parent_id;
    DELETE FROM job WHERE queue = r.q AND id = r.id;
    PERFORM publish_event(r.q, 'removed',
      jsonb_build_object('jobId', r.id, 'prev', 'waiting'));
  END LOOP;
END;
$$;
CREATE FUNCTION bullmq.reprocess_job(p_queue text, p_id text, p_state text, p_lifo boolean, p_reset_made boolean, p_reset_started boolean) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_seq   bigint;
  v_pq    text;
  v_pid   text;
BEGIN
  SELECT state, parent_queue, parent_id INTO v_state, v_pq, v_pid
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RETURN -1;
  END IF;
  IF v_state <> p_state::job_state THEN
    RETURN -3;
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         processed_at_ms = NULL,
         finished_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = CASE WHEN p_reset_made THEN 0 ELSE attempts_made END,
         attempts_started =
           CASE WHEN p_reset_started THEN 0 ELSE attempts_started END
   WHERE queue = p_queue AND id = p_id;
  IF v_pq IS NOT NULL AND v_pid IS NOT NULL
     AND EXISTS (SELECT 1 FROM job WHERE queue = v_pq AND id = v_pid) THEN
    UPDATE job_dependency
       SET status = 'pending', value = NULL
     WHERE parent_queue = v_pq AND parent_id = v_pid
       AND child_key = p_queue || ':' || p_id
       AND status = (CASE WHEN p_state = 'failed' THEN 'failed'
                          ELSE 'processed' END)::dep_status;
    IF FOUND THEN
      UPDATE job SET pending_deps = pending_deps + 1
       WHERE queue = v_pq AND id = v_pid;
    END IF;
  END IF;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', p_state));
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.requeue_dedup_next(p_queue text, p_dedup_id text, p_now bigint) RETURNS void
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_payload  jsonb;
  v_name     text;
  v_data     jsonb;
  v_opts     jsonb;
  v_job_id   text;
  v_de       jsonb;
  v_delay    bigint;
  v_priority integer;
  v_lifo     boolean;
  v_keeplast boolean;
  v_ttl      bigint;
  v_seq      bigint;
  v_state    job_state;
  v_process_at bigint;
BEGIN
  IF p_dedup_id IS NULL OR p_dedup_id = '' THEN
    RETURN;
  END IF;
  SELECT payload INTO v_payload
    FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;
  IF NOT FOUND THEN
    RETURN;
  END IF;
  v_name   := v_payload->>'name';
  v_data   := COALESCE(v_payload->'data', '{}'::jsonb);
  v_opts   := COALESCE(v_payload->'opts', '{}'::jsonb);
  v_job_id := v_payload->>'jobId';
  IF v_job_id IS NULL OR v_job_id = '' THEN
    v_job_id := next_job_id(p_queue);
  END IF;
  v_de       := COALESCE(v_opts->'deduplication', v_opts->'debounce');
  v_delay    := COALESCE((v_opts->>'delay')::bigint, 0);
  v_priority := COALESCE((v_opts->>'priority')::integer, 0);
  v_lifo     := COALESCE((v_opts->>'lifo')::boolean, false);
  v_keeplast := COALESCE((v_de->>'keepLastIfActive')::boolean, false);
  v_ttl      := NULLIF(v_de->>'ttl', '')::bigint;
  v_seq := nextval('job_seq');
  IF v_lifo THEN
    v_seq := -v_seq;
  END IF;
  IF v_delay > 0 THEN
    v_state := 'delayed';
    v_process_at := p_now + v_delay;
  ELSE
    v_state := 'waiting';
    v_process_at := NULL;
  END IF;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms,
    max_attempts, added_at_ms, process_at_ms, dedup_id
  ) VALUES (
    p_queue, v_job_id, v_seq, v_name, v_state, v_data, v_opts, v_priority,
    v_delay, COALESCE((v_opts->>'attempts')::integer, 1), p_now, v_process_at,
    p_dedup_id
  )
  ON CONFLICT (queue, id) DO NOTHING;
  INSERT INTO dedup (queue, dedup_id, job_id, expire_at_ms)
    VALUES (p_queue, p_dedup_id, v_job_id,
      CASE WHEN v_keeplast OR COALESCE(v_ttl, 0) <= 0
           THEN NULL ELSE p_now + v_ttl END)
  ON CONFLICT (queue, dedup_id) DO UPDATE
    SET job_id = EXCLUDED.job_id, expire_at_ms = EXCLUDED.expire_at_ms;
  DELETE FROM dedup_next WHERE queue = p_queue AND dedup_id = p_dedup_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  IF v_state = 'delayed' THEN
    PERFORM publish_event(p_queue, 'delayed',
      jsonb_build_object('jobId', v_job_id, 'delay', v_process_at));
  ELSE
    PERFORM publish_event(p_queue, 'waiting',
      jsonb_build_object('jobId', v_job_id));
  END IF;
END;
$$;
CREATE FUNCTION bullmq.retry_job(p_queue text, p_id text, p_token text, p_lifo boolean, p_failed_reason text, p_stacktrace jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_state job_state;
  v_lock  text;
  v_seq   bigint;
BEGIN
  SELECT state, lock_token INTO v_state, v_lock
    FROM job WHERE queue = p_queue AND id = p_id FOR UPDATE;
  IF NOT FOUND THEN
    RAISE EXCEPTION 'bullmq: missing job %', p_id USING ERRCODE = 'BM001', DETAIL = '-1';
  END IF;
  IF v_state <> 'active' THEN
    RAISE EXCEPTION 'bullmq: job % not active', p_id USING ERRCODE = 'BM001', DETAIL = '-3';
  END IF;
  IF p_token <> '0' AND v_lock IS DISTINCT FROM p_token THEN
    RAISE EXCEPTION 'bullmq: job % lock mismatch', p_id USING ERRCODE = 'BM001', DETAIL = '-6';
  END IF;
  v_seq := nextval('job_seq');
  IF p_lifo THEN
    v_seq := -v_seq;
  END IF;
  UPDATE job
     SET state = 'waiting',
         seq = v_seq,
         process_at_ms = NULL,
         failed_reason = COALESCE(p_failed_reason, failed_reason),
         stacktrace = COALESCE(p_stacktrace, stacktrace),
         lock_token = NULL,
         locked_until_ms = NULL,
         attempts_made = attempts_made + 1
   WHERE queue = p_queue AND id = p_id;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  PERFORM publish_event(p_queue, 'waiting',
    jsonb_build_object('jobId', p_id, 'prev', 'active'));
  RETURN 1;
END;
$$;
CREATE FUNCTION bullmq.retry_jobs(p_queue text, p_state text, p_count integer, p_timestamp bigint) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_moved integer;
BEGIN
  WITH batch AS (
    SELECT id FROM job
     WHERE queue = p_queue
       AND state = p_state::job_state
       AND (p_timestamp IS NULL OR finished_at_ms <= p_timestamp)
     ORDER BY finished_at_ms
     LIMIT p_count
  )
  UPDATE job j
     SET state = 'waiting',
         seq = nextval('job_seq'),
         finished_at_ms = NULL,
         processed_at_ms = NULL,
         return_value = NULL,
         failed_reason = NULL,
         stacktrace = NULL,
         attempts_made = 0,
         attempts_started = 0,
         lock_token = NULL,
         locked_until_ms = NULL
    FROM batch
   WHERE j.queue = p_queue AND j.id = batch.id;
  GET DIAGNOSTICS v_moved = ROW_COUNT;
  IF v_moved > 0 THEN
    PERFORM pg_notify('bullmq_jobs', p_queue);
  END IF;
  RETURN v_moved;
END;
$$;
CREATE FUNCTION bullmq.scheduler_every_next_millis(p_prev bigint, p_every bigint, p_now bigint, p_offset bigint, p_start bigint) RETURNS bigint[]
    LANGUAGE plpgsql IMMUTABLE
    AS $$
DECLARE
  v_next   bigint;
  v_offset bigint := p_offset;
BEGIN
  IF p_prev IS NULL THEN
    IF p_start IS NOT NULL THEN
      v_next := GREATEST(p_start, p_now);
    ELSE
      v_next := p_now;
      IF p_offset IS NOT NULL AND p_offset > 0 THEN
        v_next := (p_now / p_every) * p_every + p_offset;
        IF v_next <= p_now THEN
          v_next := v_next + p_every;
        END IF;
      END IF;
    END IF;
  ELSE
    v_next := p_prev + p_every;
    IF v_next < p_now THEN
      v_next := (p_now / p_every) * p_every + p_every + COALESCE(p_offset, 0);
    END IF;
  END IF;
  IF v_offset IS NULL OR v_offset = 0 THEN
    v_offset := v_next - (v_next / p_every) * p_every;
  END IF;
  RETURN ARRAY[v_next, v_offset];
END;
$$;
CREATE FUNCTION bullmq.set_rate_limit(p_queue text, p_expire_ms bigint, p_now bigint) RETURNS void
    LANGUAGE sql
    SET search_path TO 'bullmq'
    AS $$
  INSERT INTO rate_limit (queue, points, expire_at_ms)
    VALUES (p_queue, 9007199254740991, p_now + p_expire_ms)
  ON CONFLICT (queue) DO UPDATE SET
    points = 9007199254740991,
    expire_at_ms = p_now + p_expire_ms;
$$;
CREATE FUNCTION bullmq.update_job_scheduler_next_millis(p_queue text, p_scheduler_id text, p_next_millis bigint, p_template_data jsonb, p_delayed_opts jsonb, p_now bigint, p_producer_id text) RETURNS text
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_name   text;
  v_prev   bigint;
  v_every  bigint;
  v_start  bigint;
  v_offset bigint;
  v_data   jsonb;
  v_next   bigint := p_next_millis;
  v_new_offset bigint;
  v_em     bigint[];
  v_jobid  text;
  v_current text;
  v_delay  bigint;
  v_state  job_state;
  v_seq    bigint;
BEGIN
  SELECT name, next_run_ms, every_ms, start_date_ms, offset_ms, template_data
    INTO v_name, v_prev, v_every, v_start, v_offset, v_data
    FROM scheduler WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  IF NOT FOUND THEN
    RETURN NULL;
  END IF;
  IF v_every IS NULL THEN
    v_every := (p_delayed_opts #>> '{repeat,every}')::bigint;
  END IF;
  IF v_every IS NOT NULL THEN
    v_offset := COALESCE(v_offset, (p_delayed_opts #>> '{repeat,offset}')::bigint, 0);
    v_em := scheduler_every_next_millis(v_prev, v_every, p_now, v_offset, v_start);
    v_next := v_em[1];
    v_new_offset := v_em[2];
  END IF;
  v_current := 'repeat:' || p_scheduler_id || ':' || v_prev;
  IF p_producer_id IS DISTINCT FROM v_current THEN
    RETURN NULL;
  END IF;
  v_jobid := 'repeat:' || p_scheduler_id || ':' || v_next;
  IF EXISTS (SELECT 1 FROM job WHERE queue = p_queue AND id = v_jobid) THEN
    PERFORM publish_event(p_queue, 'duplicated',
      jsonb_build_object('jobId', v_jobid));
    RETURN NULL;
  END IF;
  v_delay := GREATEST(v_next - p_now, 0);
  UPDATE scheduler
     SET next_run_ms = v_next,
         iteration_count = iteration_count + 1,
         offset_ms = COALESCE(offset_ms, v_new_offset),
         template_data = CASE
           WHEN p_template_data IS NOT NULL AND p_template_data <> '{}'::jsonb
             THEN p_template_data
           ELSE template_data
         END
   WHERE queue = p_queue AND scheduler_id = p_scheduler_id;
  v_seq := nextval('job_seq');
  v_state := CASE WHEN v_delay > 0 THEN 'delayed' ELSE 'waiting' END;
  INSERT INTO job (
    queue, id, seq, name, state, data, opts, priority, delay_ms, max_attempts,
    added_at_ms, process_at_ms, scheduler_id
  ) VALUES (
    p_queue, v_jobid, v_seq, v_name, v_state,
    COALESCE(NULLIF(v_data, '{}'::jsonb), p_template_data, '{}'::jsonb),
    COALESCE(p_delayed_opts, '{}'::jsonb)
      || jsonb_build_object('delay', v_delay, 'jobId', v_jobid),
    COALESCE((p_delayed_opts ->> 'priority')::integer, 0), v_delay,
    COALESCE((p_delayed_opts ->> 'attempts')::integer, 1),
    COALESCE((p_delayed_opts ->> 'timestamp')::bigint, p_now),
    CASE WHEN v_delay > 0 THEN v_next ELSE NULL END, p_scheduler_id
  )
  ON CONFLICT (queue, id) DO NOTHING;
  PERFORM pg_notify('bullmq_jobs', p_queue);
  RETURN v_jobid;
END;
$$;
CREATE FUNCTION bullmq.update_progress(p_queue text, p_id text, p_progress jsonb) RETURNS integer
    LANGUAGE plpgsql
    SET search_path TO 'bullmq'
    AS $$
DECLARE
  v_updated integer;
BEGIN
  UPDATE job SET progress = p_progress
   WHERE queue = p_queue AND id = p_id;
  GET DIAGNOSTICS v_updated = ROW_COUNT;
  IF v_updated > 0 THEN
    PERFORM publish_event(p_queue, 'progress',
      jsonb_build_object('jobId', p_id, 'data', p_progress::text));
  END IF;
  RETURN v_updated;
END;
$$;
CREATE FUNCTION public.remember_former_email() RETURNS trigger
    LANGUAGE plpgsql
    AS $$
BEGIN
    NEW.former_emails := (array_prepend(OLD.email COLLATE "default", array_remove(OLD.former_emails, NEW.email COLLATE "default")))[1:100];
    RETURN NEW;
END $$;
CREATE SEQUENCE bullmq.bullmq_jid_b83a886a5c437ccd9ac15473fd6f1788
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.dedup (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    job_id text NOT NULL,
    expire_at_ms bigint
);
CREATE TABLE bullmq.dedup_next (
    queue text NOT NULL,
    dedup_id text NOT NULL,
    payload jsonb NOT NULL
);
CREATE SEQUENCE bullmq.event_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.event (
    queue text NOT NULL,
    id bigint DEFAULT nextval('bullmq.event_seq'::regclass) NOT NULL,
    event text NOT NULL,
    data jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at_ms bigint NOT NULL
);
CREATE TABLE bullmq.job_dependency (
    parent_queue text NOT NULL,
    parent_id text NOT NULL,
    child_queue text NOT NULL,
    child_id text NOT NULL,
    child_key text NOT NULL,
    status bullmq.dep_status DEFAULT 'pending'::bullmq.dep_status NOT NULL,
    value jsonb
);
CREATE TABLE bullmq.job_log (
    queue text NOT NULL,
    job_id text NOT NULL,
    idx bigint NOT NULL,
    "row" text NOT NULL
);
CREATE SEQUENCE bullmq.job_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.meta (
    queue text NOT NULL,
    field text NOT NULL,
    value text
);
CREATE TABLE bullmq.metrics (
    queue text NOT NULL,
    kind text NOT NULL,
    count bigint DEFAULT 0 NOT NULL,
    prev_ts bigint,
    prev_count bigint DEFAULT 0 NOT NULL,
    data bigint[] DEFAULT '{}'::bigint[] NOT NULL
);
CREATE TABLE bullmq.migration (
    version integer NOT NULL,
    name text NOT NULL,
    min_client_version integer NOT NULL,
    applied_at timestamp with time zone DEFAULT now() NOT NULL
);
CREATE TABLE bullmq.rate_limit (
    queue text NOT NULL,
    points bigint DEFAULT 0 NOT NULL,
    expire_at_ms bigint NOT NULL
);
CREATE SEQUENCE bullmq.relay_inbox_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
ALTER SEQUENCE bullmq.relay_inbox_id_seq OWNED BY bullmq.relay_inbox.id;
CREATE SEQUENCE bullmq.relay_mid_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;
CREATE TABLE bullmq.relay_node (
    ns text NOT NULL,
    node_id text NOT NULL,
    lease_until timestamp with time zone NOT NULL,
    registered_at timestamp with time zone DEFAULT clock_timestamp() NOT NULL,
    last_heartbeat timestamp with time zone,
    info jsonb DEFAULT '{}'::jsonb NOT NULL,
    backlog integer DEFAULT 0 NOT NULL,
    dropped bigint DEFAULT 0 NOT NULL,
    in_flight bigint[] DEFAULT '{}'::bigint[] NOT NULL
);
CREATE TABLE bullmq.relay_retained (
    ns text NOT NULL,
    topic text NOT NULL,
    mid bigint NOT NULL,
    ts bigint NOT NULL,
    data text NOT NULL,
    expires_at timestamp with time zone NOT NULL
);
CREATE TABLE bullmq.relay_subscription (
    ns text NOT NULL,
    node_id text NOT NULL,
    endpoint_id text NOT NULL,
    pattern text NOT NULL,
    root text
);
CREATE TABLE bullmq.scheduler (
    queue text NOT NULL,
    scheduler_id text NOT NULL,
    name text,
    next_run_ms bigint,
    pattern text,
    every_ms bigint,
    tz text,
    start_date_ms bigint,
    end_date_ms bigint,
    limit_count integer,
    iteration_count integer DEFAULT 0 NOT NULL,
    template_data jsonb,
    template_opts jsonb,
    producer_id text,
    offset_ms bigint
);
CREATE TABLE public._prisma_migrations (
    id character varying(36) NOT NULL,
    checksum character varying(64) NOT NULL,
    finished_at timestamp with time zone,
    migration_name character varying(255) NOT NULL,
    logs text,
    rolled_back_at timestamp with time zone,
    started_at timestamp with time zone DEFAULT now() NOT NULL,
    applied_steps_count integer DEFAULT 0 NOT NULL
);
CREATE TABLE public.applications (
    id text NOT NULL COLLATE pg_catalog."C",
    public_key text NOT NULL COLLATE pg_catalog."C",
    secret_hash text NOT NULL,
    previous_secret_hash text,
    previous_secret_expires_at timestamp(3) with time zone,
    token_key text NOT NULL,
    settings jsonb NOT NULL,
    version integer DEFAULT 1 NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    deleted_at timestamp(3) with time zone,
    templates jsonb
);
CREATE TABLE public.clients (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    name text NOT NULL,
    redirect_uris text[],
    post_logout_redirect_uris text[],
    secret_hash text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.counters (
    key text NOT NULL COLLATE pg_catalog."C",
    count integer NOT NULL,
    resets_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.erasures (
    mark integer NOT NULL,
    erased_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.events (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    type text NOT NULL COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    data jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
CREATE TABLE public.former_webhook_secrets (
    id text NOT NULL COLLATE pg_catalog."C",
    webhook_id text NOT NULL COLLATE pg_catalog."C",
    secret text NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.grants (
    id text NOT NULL COLLATE pg_catalog."C",
    client_id text NOT NULL COLLATE pg_catalog."C",
    session_id text NOT NULL COLLATE pg_catalog."C",
    seed text NOT NULL,
    redirect_uri text NOT NULL,
    scope text NOT NULL,
    nonce text,
    code_challenge text,
    counter integer DEFAULT 0 NOT NULL,
    refreshed_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.id_token_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    public_jwk jsonb NOT NULL,
    private_key text NOT NULL,
    signs_from timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone
);
CREATE TABLE public.link_requests (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    seed text NOT NULL,
    token_hash text NOT NULL COLLATE pg_catalog."C",
    redirect_url text NOT NULL,
    locale text,
    code_challenge text,
    via_confirm boolean NOT NULL,
    has_code boolean NOT NULL,
    client_ip text,
    user_agent text,
    status public.link_status DEFAULT 'pending'::public.link_status NOT NULL,
    delivery public.mail_delivery NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    last_error text,
    due_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    sent_at timestamp(3) with time zone,
    used_at timestamp(3) with time zone,
    expires_at timestamp(3) with time zone NOT NULL,
    kind public.link_kind DEFAULT 'sign_in'::public.link_kind NOT NULL,
    inviter_name text,
    moving_user_id text COLLATE pg_catalog."C",
    other_due_at timestamp(3) with time zone,
    relay_id text,
    suppressed_reason public.suppressed_reason,
    feedback public.mail_feedback,
    feedback_detail text,
    attempt text,
    traceparent text,
    refusals jsonb,
    unsent_at timestamp(3) with time zone,
    feedback_at timestamp(3) with time zone
);
CREATE TABLE public.lock_outs (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    left_emails text[],
    reason text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT clock_timestamp() NOT NULL
);
CREATE TABLE public.sessions (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    user_id text NOT NULL COLLATE pg_catalog."C",
    seed text NOT NULL,
    counter integer DEFAULT 0 NOT NULL,
    client_ip text,
    user_agent text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    refreshed_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.signing_keys (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    public_jwk jsonb NOT NULL,
    private_key text NOT NULL,
    signs_from timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone
);
CREATE TABLE public.suppressions (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    request_id text NOT NULL COLLATE pg_catalog."C",
    detail text,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.throttles (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text COLLATE pg_catalog."C",
    user_id text COLLATE pg_catalog."C",
    kind text NOT NULL,
    limit_name text NOT NULL,
    limit_max integer NOT NULL,
    counter_key text NOT NULL COLLATE pg_catalog."C",
    count integer NOT NULL,
    client_ips text[],
    created_at timestamp(3) with time zone NOT NULL,
    last_at timestamp(3) with time zone NOT NULL,
    expires_at timestamp(3) with time zone NOT NULL
);
CREATE TABLE public.totals (
    hour timestamp(3) with time zone NOT NULL,
    name text NOT NULL COLLATE pg_catalog."C",
    count bigint NOT NULL
);
CREATE TABLE public.users (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    email text NOT NULL COLLATE pg_catalog."C",
    name text,
    email_verified boolean DEFAULT false NOT NULL,
    status public.user_status DEFAULT 'active'::public.user_status NOT NULL,
    metadata jsonb DEFAULT '{}'::jsonb NOT NULL,
    claims jsonb DEFAULT '{}'::jsonb NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    last_login_at timestamp(3) with time zone,
    former_emails text[] DEFAULT ARRAY[]::text[],
    external_id text COLLATE pg_catalog."C"
);
CREATE TABLE public.webhook_deliveries (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    webhook_id text NOT NULL COLLATE pg_catalog."C",
    event_id text NOT NULL COLLATE pg_catalog."C",
    status public.webhook_delivery_status DEFAULT 'pending'::public.webhook_delivery_status NOT NULL,
    attempts integer DEFAULT 0 NOT NULL,
    response_status integer,
    last_error text,
    due_at timestamp(3) with time zone,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    delivered_at timestamp(3) with time zone
);
CREATE TABLE public.webhooks (
    id text NOT NULL COLLATE pg_catalog."C",
    application_id text NOT NULL COLLATE pg_catalog."C",
    url text NOT NULL,
    events text[],
    secret text NOT NULL,
    created_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    disabled_at timestamp(3) with time zone
);
CREATE TABLE public.workers (
    id text NOT NULL COLLATE pg_catalog."C",
    host text NOT NULL,
    pid integer NOT NULL,
    version text NOT NULL,
    ways jsonb NOT NULL,
    started_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL,
    seen_at timestamp(3) with time zone DEFAULT CURRENT_TIMESTAMP NOT NULL
);
ALTER TABLE ONLY bullmq.relay_inbox ALTER COLUMN id SET DEFAULT nextval('bullmq.relay_inbox_id_seq'::regclass);
INSERT INTO bullmq.event VALUES ('mail', 1, 'added', '{"name": "mail", "jobId": "mlr_0my20t6sz0004c6ce8dae43af5"}', 1798144503906);
INSERT INTO bullmq.event VALUES ('mail', 2, 'waiting', '{"jobId": "mlr_0my20t6sz0004c6ce8dae43af5"}', 1798144503908);
INSERT INTO bullmq.event VALUES ('mail', 3, 'active', '{"prev": "waiting", "jobId": "mlr_0my20t6sz0004c6ce8dae43af5"}', 1798144503926);
INSERT INTO bullmq.event VALUES ('mail', 4, 'completed', '{"prev": "active", "jobId": "mlr_0my20t6sz0004c6ce8dae43af5", "returnvalue": "null"}', 1798144503957);
INSERT INTO bullmq.event VALUES ('mail', 5, 'drained', '{}', 1798144503964);
INSERT INTO bullmq.event VALUES ('mail', 6, 'added', '{"name": "mail", "jobId": "mlr_0my20t7gj0005962f4abbbcacb"}', 1798144504631);
INSERT INTO bullmq.event VALUES ('mail', 7, 'waiting', '{"jobId": "mlr_0my20t7gj0005962f4abbbcacb"}', 1798144504631);
INSERT INTO bullmq.event VALUES ('mail', 8, 'active', '{"prev": "waiting", "jobId": "mlr_0my20t7gj0005962f4abbbcacb"}', 1798144504648);
INSERT INTO bullmq.event VALUES ('mail', 9, 'completed', '{"prev": "active", "jobId": "mlr_0my20t7gj0005962f4abbbcacb", "returnvalue": "null"}', 1798144504665);
INSERT INTO bullmq.event VALUES ('mail', 10, 'drained', '{}', 1798144504666);
INSERT INTO bullmq.event VALUES ('mail', 11, 'added', '{"name": "mail", "jobId": "mlr_0my20ta3u000ebd0826a08a145"}', 1798144508042);
INSERT INTO bullmq.event VALUES ('mail', 12, 'waiting', '{"jobId": "mlr_0my20ta3u000ebd0826a08a145"}', 1798144508042);
INSERT INTO bullmq.event VALUES ('mail', 13, 'active', '{"prev": "waiting", "jobId": "mlr_0my20ta3u000ebd0826a08a145"}', 1798144508064);
INSERT INTO bullmq.event VALUES ('mail', 14, 'completed', '{"prev": "active", "jobId": "mlr_0my20ta3u000ebd0826a08a145", "returnvalue": "null"}', 1798144508080);
INSERT INTO bullmq.event VALUES ('mail', 15, 'drained', '{}', 1798144508082);
INSERT INTO bullmq.event VALUES ('mail', 16, 'added', '{"name": "mail", "jobId": "mlr_0my20tagf0007650d8edce192f"}', 1798144508502);
INSERT INTO bullmq.event VALUES ('mail', 17, 'waiting', '{"jobId": "mlr_0my20tagf0007650d8edce192f"}', 1798144508502);
INSERT INTO bullmq.event VALUES ('mail', 18, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tagf0007650d8edce192f"}', 1798144508533);
INSERT INTO bullmq.event VALUES ('mail', 19, 'completed', '{"prev": "active", "jobId": "mlr_0my20tagf0007650d8edce192f", "returnvalue": "null"}', 1798144508538);
INSERT INTO bullmq.event VALUES ('mail', 20, 'drained', '{}', 1798144508539);
INSERT INTO bullmq.event VALUES ('mail', 21, 'added', '{"name": "mail", "jobId": "mlr_0my20tap600021772af6e8a284"}', 1798144508809);
INSERT INTO bullmq.event VALUES ('mail', 22, 'waiting', '{"jobId": "mlr_0my20tap600021772af6e8a284"}', 1798144508809);
INSERT INTO bullmq.event VALUES ('mail', 23, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tap600021772af6e8a284"}', 1798144508843);
INSERT INTO bullmq.event VALUES ('mail', 24, 'completed', '{"prev": "active", "jobId": "mlr_0my20tap600021772af6e8a284", "returnvalue": "null"}', 1798144508866);
INSERT INTO bullmq.event VALUES ('mail', 25, 'drained', '{}', 1798144508878);
INSERT INTO bullmq.event VALUES ('mail', 26, 'added', '{"name": "mail", "jobId": "mlr_0my20tcnm0000b42d6aa6db182"}', 1798144511326);
INSERT INTO bullmq.event VALUES ('mail', 27, 'waiting', '{"jobId": "mlr_0my20tcnm0000b42d6aa6db182"}', 1798144511326);
INSERT INTO bullmq.event VALUES ('mail', 28, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tcnm0000b42d6aa6db182"}', 1798144511353);
INSERT INTO bullmq.event VALUES ('mail', 29, 'completed', '{"prev": "active", "jobId": "mlr_0my20tcnm0000b42d6aa6db182", "returnvalue": "null"}', 1798144511378);
INSERT INTO bullmq.event VALUES ('mail', 30, 'drained', '{}', 1798144511378);
INSERT INTO bullmq.event VALUES ('mail', 31, 'added', '{"name": "mail", "jobId": "mlr_0my20tdan000f546a1cf6cacf9"}', 1798144512170);
INSERT INTO bullmq.event VALUES ('mail', 32, 'waiting', '{"jobId": "mlr_0my20tdan000f546a1cf6cacf9"}', 1798144512170);
INSERT INTO bullmq.event VALUES ('mail', 33, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tdan000f546a1cf6cacf9"}', 1798144512196);
INSERT INTO bullmq.event VALUES ('mail', 34, 'completed', '{"prev": "active", "jobId": "mlr_0my20tdan000f546a1cf6cacf9", "returnvalue": "null"}', 1798144512220);
INSERT INTO bullmq.event VALUES ('mail', 35, 'drained', '{}', 1798144512231);
INSERT INTO bullmq.event VALUES ('mail', 36, 'added', '{"name": "mail", "jobId": "mlr_0my20tdjr000250c37cfef3641"}', 1798144512512);
INSERT INTO bullmq.event VALUES ('mail', 37, 'waiting', '{"jobId": "mlr_0my20tdjr000250c37cfef3641"}', 1798144512512);
INSERT INTO bullmq.event VALUES ('mail', 38, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tdjr000250c37cfef3641"}', 1798144512520);
INSERT INTO bullmq.event VALUES ('mail', 39, 'completed', '{"prev": "active", "jobId": "mlr_0my20tdjr000250c37cfef3641", "returnvalue": "null"}', 1798144512534);
INSERT INTO bullmq.event VALUES ('mail', 40, 'drained', '{}', 1798144512553);
INSERT INTO bullmq.event VALUES ('mail', 41, 'added', '{"name": "mail", "jobId": "mlr_0my20tf0w00070a76d089cedbe"}', 1798144514444);
INSERT INTO bullmq.event VALUES ('mail', 42, 'waiting', '{"jobId": "mlr_0my20tf0w00070a76d089cedbe"}', 1798144514444);
INSERT INTO bullmq.event VALUES ('mail', 43, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tf0w00070a76d089cedbe"}', 1798144514462);
INSERT INTO bullmq.event VALUES ('mail', 44, 'completed', '{"prev": "active", "jobId": "mlr_0my20tf0w00070a76d089cedbe", "returnvalue": "null"}', 1798144514485);
INSERT INTO bullmq.event VALUES ('mail', 45, 'drained', '{}', 1798144514486);
INSERT INTO bullmq.event VALUES ('mail', 46, 'added', '{"name": "mail", "jobId": "mlr_0my20tfto000dc850d73314435"}', 1798144515460);
INSERT INTO bullmq.event VALUES ('mail', 47, 'waiting', '{"jobId": "mlr_0my20tfto000dc850d73314435"}', 1798144515464);
INSERT INTO bullmq.event VALUES ('mail', 48, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tfto000dc850d73314435"}', 1798144515473);
INSERT INTO bullmq.event VALUES ('mail', 49, 'completed', '{"prev": "active", "jobId": "mlr_0my20tfto000dc850d73314435", "returnvalue": "null"}', 1798144515496);
INSERT INTO bullmq.event VALUES ('mail', 50, 'drained', '{}', 1798144515497);
INSERT INTO bullmq.event VALUES ('mail', 51, 'added', '{"name": "mail", "jobId": "mlr_0my20tg8d00072229d6e0e5e51"}', 1798144515993);
INSERT INTO bullmq.event VALUES ('mail', 52, 'waiting', '{"jobId": "mlr_0my20tg8d00072229d6e0e5e51"}', 1798144515993);
INSERT INTO bullmq.event VALUES ('mail', 53, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tg8d00072229d6e0e5e51"}', 1798144516004);
INSERT INTO bullmq.event VALUES ('mail', 54, 'completed', '{"prev": "active", "jobId": "mlr_0my20tg8d00072229d6e0e5e51", "returnvalue": "null"}', 1798144516050);
INSERT INTO bullmq.event VALUES ('mail', 55, 'drained', '{}', 1798144516056);
INSERT INTO bullmq.event VALUES ('mail', 56, 'added', '{"name": "mail", "jobId": "mlr_0my20tgek0007d2d45a35e58d6"}', 1798144516266);
INSERT INTO bullmq.event VALUES ('mail', 57, 'waiting', '{"jobId": "mlr_0my20tgek0007d2d45a35e58d6"}', 1798144516266);
INSERT INTO bullmq.event VALUES ('mail', 58, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tgek0007d2d45a35e58d6"}', 1798144516276);
INSERT INTO bullmq.event VALUES ('mail', 59, 'completed', '{"prev": "active", "jobId": "mlr_0my20tgek0007d2d45a35e58d6", "returnvalue": "null"}', 1798144516297);
INSERT INTO bullmq.event VALUES ('mail', 60, 'drained', '{}', 1798144516298);
INSERT INTO bullmq.event VALUES ('mail', 61, 'added', '{"name": "mail", "jobId": "mlr_0my20tgqv00031ed9f6176f535"}', 1798144516650);
INSERT INTO bullmq.event VALUES ('mail', 62, 'waiting', '{"jobId": "mlr_0my20tgqv00031ed9f6176f535"}', 1798144516650);
INSERT INTO bullmq.event VALUES ('mail', 63, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tgqv00031ed9f6176f535"}', 1798144516663);
INSERT INTO bullmq.event VALUES ('mail', 64, 'completed', '{"prev": "active", "jobId": "mlr_0my20tgqv00031ed9f6176f535", "returnvalue": "null"}', 1798144516684);
INSERT INTO bullmq.event VALUES ('mail', 65, 'drained', '{}', 1798144516685);
INSERT INTO bullmq.event VALUES ('mail', 66, 'added', '{"name": "mail", "jobId": "mlr_0my20tle500071882fd59e60a1"}', 1798144522685);
INSERT INTO bullmq.event VALUES ('mail', 67, 'waiting', '{"jobId": "mlr_0my20tle500071882fd59e60a1"}', 1798144522685);
INSERT INTO bullmq.event VALUES ('mail', 68, 'active', '{"prev": "waiting", "jobId": "mlr_0my20tle500071882fd59e60a1"}', 1798144522691);
INSERT INTO bullmq.event VALUES ('mail', 69, 'completed', '{"prev": "active", "jobId": "mlr_0my20tle500071882fd59e60a1", "returnvalue": "null"}', 1798144522714);
INSERT INTO bullmq.event VALUES ('mail', 70, 'drained', '{}', 1798144522720);
INSERT INTO bullmq.event VALUES ('mail', 71, 'added', '{"name": "mail", "jobId": "mlr_0my20uf460008ae467a5dee11c"}', 1798144561242);
INSERT INTO bullmq.event VALUES ('mail', 72, 'waiting', '{"jobId": "mlr_0my20uf460008ae467a5dee11c"}', 1798144561242);
INSERT INTO bullmq.event VALUES ('mail', 73, 'added', '{"name": "mail", "jobId": "mlr_0my20ufei0007be318916ad0e0"}', 1798144561563);
INSERT INTO bullmq.event VALUES ('mail', 74, 'waiting', '{"jobId": "mlr_0my20ufei0007be318916ad0e0"}', 1798144561563);
INSERT INTO bullmq.job VALUES ('mail', 'mlr_0my20uf460008ae467a5dee11c', 15, 'mail', 'waiting', '{"ids": ["mlr_0my20uf460008ae467a5dee11c"], "attempts": 0}', '{"jobId": "mlr_0my20uf460008ae467a5dee11c", "attempts": 0, "priority": 1, "removeOnFail": true, "removeOnComplete": true}', 1, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 1798144561171, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL, 0, false);
INSERT INTO bullmq.job VALUES ('mail', 'mlr_0my20ufei0007be318916ad0e0', 16, 'mail', 'waiting', '{"ids": ["mlr_0my20ufei0007be318916ad0e0"], "attempts": 0}', '{"jobId": "mlr_0my20ufei0007be318916ad0e0", "attempts": 0, "priority": 1, "removeOnFail": true, "removeOnComplete": true}', 1, 0, 0, 0, 0, NULL, NULL, NULL, NULL, NULL, NULL, 1798144561546, NULL, NULL, NULL, NULL, NULL, 0, NULL, NULL, NULL, NULL, NULL, 0, false);
INSERT INTO bullmq.meta VALUES ('mail', 'opts.maxLenEvents', '100');
INSERT INTO bullmq.meta VALUES ('mail', 'version', 'bullmq:6.7.12');
INSERT INTO bullmq.meta VALUES ('mail', 'stalled-check', '1798144518631');
INSERT INTO bullmq.migration VALUES (1, '0001_schema', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (2, '0002_functions', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (3, '0003_dedup_stale_key', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (4, '0004_relay', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (5, '0005_flow_parent_release', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (6, '0006_dedup_reschedule', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (7, '0007_obliterate_dedup_lock_order', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (8, '0008_bulk_dedup_lock_order', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (9, '0009_obliterate_bounded_dedup_locks', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (10, '0010_obliterate_finalization_lock', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (11, '0011_obliterate_producer_lock', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (12, '0012_move_active_to_wait_lock_check', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO bullmq.migration VALUES (13, '0013_get_range_ascending', 6, '2026-12-24 20:34:28.174085+00');
INSERT INTO public._prisma_migrations VALUES ('117d08fd-ba7f-4ffb-90ec-ef6ade4fcd83', 'd550b4be19f3212baecfbae3dca39efcd41900de8a5a18a47eed728f811a8708', '2026-12-24 20:34:27.454945+00', '20261221151001_init', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.215006+00', 1);
INSERT INTO public._prisma_migrations VALUES ('bb17827c-3e6f-4228-a2c9-8650786ca276', '356edc0b2b9ecc11852b1a152d3d4e5477aa4e0698e7e3b6c923fe1620f9dfb2', '2026-12-24 20:34:27.514571+00', '20261224050000_lock_outs', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.466934+00', 1);
INSERT INTO public._prisma_migrations VALUES ('25d48fc0-7b3e-47b5-afaf-3b98513398b2', '50658e5a72277ba2d8f1f93e7f2c742e72b29c050833b53989752fa640766dc2', '2026-12-24 20:34:27.542726+00', '20261224050100_former_emails', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.525409+00', 1);
INSERT INTO public._prisma_migrations VALUES ('de88837c-0db5-46f9-9f0f-451693f2d46b', 'b235e840f3dc3a579ab6918fb0365097205c9aaf759683963d0b46e25d9ca99c', '2026-12-24 20:34:27.568839+00', '20261224050200_former_emails_from_events', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.545218+00', 1);
INSERT INTO public._prisma_migrations VALUES ('d4c5e982-9248-436b-89aa-e32ee92e50fc', 'c06e8b52454388d3942026433c5afdd47e2c7402851224c5fe87a99127b14eac', '2026-12-24 20:34:27.630853+00', '20261224050300_sessions_by_application', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.57354+00', 1);
INSERT INTO public._prisma_migrations VALUES ('7ab86279-60d0-4be8-8f27-5a1c1b904249', 'f0681415cdf259509613894e1aeb5fbfb565c685cfbaa39971d812840a08f4af', '2026-12-24 20:34:27.654367+00', '20261224050400_due_mail_by_application', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.638012+00', 1);
INSERT INTO public._prisma_migrations VALUES ('2f5dfb91-da86-45cf-a37e-b4a4e0ed8003', 'dd6870196f8307acd748c932d0f920dc0d35054e7cff611116eaefc7174b5a8c', '2026-12-24 20:34:27.678922+00', '20261224050500_due_deliveries_by_webhook', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.661963+00', 1);
INSERT INTO public._prisma_migrations VALUES ('0ff75865-6bc4-4472-9c68-12f1a65fa1d7', '4a75613be96751816453f72464153c202ddf783b0e6f767d598fb75f4488f86b', '2026-12-24 20:34:27.711575+00', '20261224120000_link_kinds_and_feedback', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.679733+00', 1);
INSERT INTO public._prisma_migrations VALUES ('a372d936-40e9-4a1c-8153-44dcdf0b518b', 'c42e67a78d7ca50349728247c178494615540b3acfd5c67b22a4141d127a6de8', '2026-12-24 20:34:27.761627+00', '20261224120100_suppressions', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.726052+00', 1);
INSERT INTO public._prisma_migrations VALUES ('3310c6e6-5ecd-473b-bf1a-42bc48524ff8', '1164999396aa8276380e5cf08b2f948e87bb145b9b8e263ecb51d885b72548cf', '2026-12-24 20:34:27.844632+00', '20261224120200_links_by_relay_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.806011+00', 1);
INSERT INTO public._prisma_migrations VALUES ('b5072006-c6fc-4cef-9bd9-09b998853dd5', '01f4f46a1e69cc2e7891b235a5e27f91253045efebbc62df628601a72d3f2f23', '2026-12-24 20:34:27.875047+00', '20261224120200_suppressions_by_request', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.845565+00', 1);
INSERT INTO public._prisma_migrations VALUES ('f413ff61-331e-4c4d-9ccf-4dd4a79f241b', '4cf5101732dbba52447a2ed4a3b3d34a301d19c62c3151f34fd25985773b91d1', '2026-12-24 20:34:27.922699+00', '20261224120300_mail_templates', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.908733+00', 1);
INSERT INTO public._prisma_migrations VALUES ('e8e5202a-f480-4fef-ac44-4a733bd8265c', 'f0869f5f175782bc886cfc513cc7b46a1ba8d48b67543f6928ea9ba5d706bf45', '2026-12-24 20:34:27.947496+00', '20261224130000_external_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.931024+00', 1);
INSERT INTO public._prisma_migrations VALUES ('5f7ee278-5afe-4d4f-b633-594af0078c39', '95a1f830eab97a6c533ae4668e830ee93c97ab7463ed580592e299d5b57fe049', '2026-12-24 20:34:27.964675+00', '20261224130100_users_by_external_id', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.948477+00', 1);
INSERT INTO public._prisma_migrations VALUES ('88f838cd-67da-41b3-94ab-355ae37c3762', '38b713657ce4f27fd1466b4c0e98b6b45e65f195d647c9cb70bb1eab1fad3527', '2026-12-24 20:34:28.03867+00', '20261224170000_clients', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:27.965315+00', 1);
INSERT INTO public._prisma_migrations VALUES ('0f1f2b01-46cd-409b-bad6-e863abc1485b', '9e692cf195e754fe5516b7ce01924ff2500764e5b28600660068ae8212b38831', '2026-12-24 20:34:28.047322+00', '20261224170500_grants', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.039292+00', 1);
INSERT INTO public._prisma_migrations VALUES ('8d638417-4788-4b7b-bf93-3cf28130d0e0', 'f52369cb351b152b82c925c285ae772710e046b6254ea4ebbeb7af58ccaa5292', '2026-12-24 20:34:28.062837+00', '20261224170600_link_attempts', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.054533+00', 1);
INSERT INTO public._prisma_migrations VALUES ('37dfbadc-9b48-4e19-aef7-2d859ae6f59f', 'fbd89f72f34f9fadd61dbe7269eb5be576c1c95f2cb6a661ecd0e201de64b86c', '2026-12-24 20:34:28.079362+00', '20261224171000_workers', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.06658+00', 1);
INSERT INTO public._prisma_migrations VALUES ('c47ffacf-05d5-4314-952f-486b35d42547', '9c273dd9a39f71ddba817d044a8a2172353cdfb4b412676d93193ab3f928a2e0', '2026-12-24 20:34:28.094665+00', '20261224171001_former_webhook_secrets', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.081592+00', 1);
INSERT INTO public._prisma_migrations VALUES ('60f969f0-a9c2-45d1-a7c7-e01d53782ebd', '7bfd0ab14f5de2b8b6f6f8887f3e53dd313747016a8112ec7e4e7c88ab34e533', '2026-12-24 20:34:28.108582+00', '20261224171002_traceparent', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.099215+00', 1);
INSERT INTO public._prisma_migrations VALUES ('d997c7be-6db3-4506-85a9-d9fdc1fc84d8', '7aa67966f09e7e9888a803d5703df233587e0669dcf4bf12616f4eea0918de4a', '2026-12-24 20:34:28.1307+00', '20261224173000_throttles_and_totals', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.108992+00', 1);
INSERT INTO public._prisma_migrations VALUES ('96a789d3-d564-47b1-bfab-6db800d4d77d', '31edde87829b52af0815718fd1d411489d1bfcad6be13540b5ac0096425cbc06', '2026-12-24 20:34:28.144996+00', '20261224173001_link_refusals', 'Applied in the schema that DATABASE_URL chose', NULL, '2026-12-24 20:34:28.132169+00', 1);
INSERT INTO public.applications VALUES ('app_0my20stu300057e60c3102d3f2', 'za_pub_37ca152dcba22c99ef9c1e62ed8b77930b9595fa59589e03', 'pqGdFTcKzD_stEfLIZD0uwRb_u0vveIS8pvrpiV4xAY', NULL, NULL, 'v1.4ad2ec67d976.HdO2aMhmzKapxzS45f7OGHjNedyOVHhuZ3hKq7h4XwcbGQ0IccSiQIVsaFMbHvi9s6YAxqNojYAkSzSn', '{"name": "Acme", "texts": {"en": {"subject": "Your way in to Acme"}}, "branding": {"color": "#0f766e"}, "reply_to": "help@acme.example.com", "link_mode": "confirm", "mail_from": "Acme <hello@acme.example.com>", "include_code": true, "mail_headers": {"X-Team": "growth"}, "redirect_uris": ["https://app.example.com/cb"], "allow_generate": true, "sends_per_address": 2}', 2, '2026-12-24 20:34:47.168+00', NULL, '{"invitation": {"en": {"text": "Join us:\n{{link}}", "subject": "{{inviter_name}} wants you at Acme"}}}');
INSERT INTO public.clients VALUES ('cli_0my20tavt000462e119ba30b40', 'app_0my20stu300057e60c3102d3f2', 'Wiki', '{https://client.example.com/callback}', '{https://client.example.com/signed-out}', 'xfIhsp8wohRUvWZ9jUi1RXX5uOkZOm28aYfGOSez6dc', '2026-12-24 20:35:10.699+00');
INSERT INTO public.clients VALUES ('cli_0my20tca30009ce9b3e2fcb612', 'app_0my20stu300057e60c3102d3f2', 'Phone', '{https://client.example.com/callback}', '{}', NULL, '2026-12-24 20:35:10.893+00');
INSERT INTO public.counters VALUES ('0b388432f23e2a38b60d6772056114bbe7edd0f368808602', 1, '2026-12-24 20:50:03.767+00');
INSERT INTO public.counters VALUES ('9894b501fe3f4c720ecf21012f2eac82a069f868fc3552d5', 1, '2026-12-24 20:50:03.767+00');
INSERT INTO public.counters VALUES ('0d11c9535310e529bae74fc2cd36535270ac78fd58aee12d', 1, '2026-12-24 20:50:04.592+00');
INSERT INTO public.counters VALUES ('23137c99a6bd54adbcd1f3134aa877e83c732acee56a5982', 1, '2026-12-24 20:50:04.592+00');
INSERT INTO public.counters VALUES ('9b5522d7d39bdc603686f854b1173a0ac96df87afdb117f9', 1, '2026-12-24 20:50:08.012+00');
INSERT INTO public.counters VALUES ('bdf789502ac905673c46c4cfde597ad693df306a59f3ded2', 1, '2026-12-24 20:50:08.012+00');
INSERT INTO public.counters VALUES ('52bc17f01a1dc7c922363e9382557280d09c794980e45b57', 2, '2026-12-24 20:50:08.465+00');
INSERT INTO public.counters VALUES ('a44957ad64b06448674f22dd30ed538801a68192a52511d1', 2, '2026-12-24 20:50:08.465+00');
INSERT INTO public.counters VALUES ('3e3d2e7d0cc1ccb8e01845ba7e1d63aea1a4fd6965ca74ef', 1, '2026-12-24 20:50:11.316+00');
INSERT INTO public.counters VALUES ('5ed090c3b2d63136ed401d6ebfef60567247bd02417cfb72', 1, '2026-12-24 20:50:11.316+00');
INSERT INTO public.counters VALUES ('51e98eec862e27c4eb42b805a16e297426f3346f91fb7065', 1, '2026-12-24 20:50:12.144+00');
INSERT INTO public.counters VALUES ('bd622b84914343e1b9321052028ae9ba60cfa1c5f4186dbf', 1, '2026-12-24 20:50:12.144+00');
INSERT INTO public.counters VALUES ('261d2fef327c76ea463ab544e031fd114a42ae5faf75e43c', 1, '2026-12-24 20:50:12.473+00');
INSERT INTO public.counters VALUES ('9a7e2fc122eab68048833aba6c92e9c900cb2a819d0a65d0', 1, '2026-12-24 20:50:12.473+00');
INSERT INTO public.counters VALUES ('00e211aa17fc96c7db21470cdcb11e11e95c3c91f5a597a8', 2, '2026-12-24 20:50:12.796+00');
INSERT INTO public.counters VALUES ('572620da70ac1db061d247f65393117d65c97ba7cc95e9cd', 2, '2026-12-24 20:50:12.796+00');
INSERT INTO public.counters VALUES ('135e92c5ec01f0410aa2b3e006a0e823960e65589268a03e', 1, '2026-12-24 20:50:14.386+00');
INSERT INTO public.counters VALUES ('c686e67a831070231f8ac2822d32e30391784636fabbb6cc', 1, '2026-12-24 20:50:14.386+00');
INSERT INTO public.counters VALUES ('0f1e9e13c2f217199dd0478fd232772218346c9ce10fd4ca', 1, '2026-12-24 20:50:14.731+00');
INSERT INTO public.counters VALUES ('3983ef14b14a976f1549980bb0fe8466027e4b9cada6e36b', 1, '2026-12-24 20:50:14.731+00');
INSERT INTO public.counters VALUES ('64af714e5f3167923c9fb31eb0042e6d600bceb54cd7061d', 1, '2026-12-24 20:50:15.426+00');
INSERT INTO public.counters VALUES ('f61879393ecc3e24d161374068f5ef919957dfe76fd916cb', 1, '2026-12-24 20:50:15.426+00');
INSERT INTO public.counters VALUES ('0d51d43c0ac2b0dbaa0c1809bd05144c5138d69fbfeaa1d1', 1, '2026-12-24 20:50:15.888+00');
INSERT INTO public.counters VALUES ('51531625ff60567bf4271111960674496d01248a80da981f', 1, '2026-12-24 20:50:15.888+00');
INSERT INTO public.counters VALUES ('8d89dbc57691c62ff5d662838082c2cee11d77bd932b3aef', 1, '2026-12-24 20:50:15.953+00');
INSERT INTO public.counters VALUES ('dfaee437f85609585f2ac3d6da9311a69f99f7855c5c722a', 1, '2026-12-24 20:50:15.953+00');
INSERT INTO public.counters VALUES ('53123ee501e2b8bf2512183d5a1d06a240d2630e992b3d1b', 1, '2026-12-24 20:50:16.177+00');
INSERT INTO public.counters VALUES ('de556e90fd9aa558473ad55ea77abab2faf029503cf46b04', 1, '2026-12-24 20:50:16.177+00');
INSERT INTO public.counters VALUES ('07696f819bee02218336de6951a3b976ff48dd3e2608fcb0', 1, '2026-12-24 20:50:16.619+00');
INSERT INTO public.counters VALUES ('deb4a9dc4da6fa9d3f32eca77765e290636fa2149d95d245', 1, '2026-12-24 20:50:16.619+00');
INSERT INTO public.counters VALUES ('8c4cb9690e77b6b1f0f348bfb85e14fa3d5fec718974a2c4', 1, '2026-12-24 20:50:16.887+00');
INSERT INTO public.counters VALUES ('b6fd3ce095c1ff7c52835a93ab152cba704cf5d21fb63a91', 1, '2026-12-24 20:50:16.887+00');
INSERT INTO public.counters VALUES ('29fc4bfadc1b425fab6b6711c6c73299a719bc8e03a1baad', 1, '2026-12-24 20:50:22.639+00');
INSERT INTO public.counters VALUES ('522a9d7db93fc9358bffa659cc0d08605e1069b20a5269a1', 1, '2026-12-24 20:50:22.639+00');
INSERT INTO public.counters VALUES ('03269eb8edad442971c2a0e512e289fbacc62392b965f9f9', 1, '2026-12-24 20:50:22.982+00');
INSERT INTO public.counters VALUES ('36c7ac157a75436ec7f1da431cb6009ac938011d02885dd4', 3, '2026-12-24 20:50:12.796+00');
INSERT INTO public.counters VALUES ('ccbc5540a54c9b09115c2ff5fd2c364366ec182bef896c7e', 1, '2026-12-24 20:50:22.982+00');
INSERT INTO public.counters VALUES ('5b7e984b02949df1b5974ce8fbf148adaa5fdd73249a78f5', 1, '2026-12-24 20:51:01.16+00');
INSERT INTO public.counters VALUES ('70cf1eb4ef342420a6adc49c5378acfe88e1b1e145164dbf', 1, '2026-12-24 20:51:01.16+00');
INSERT INTO public.counters VALUES ('f0348297941a3988199a931e9f8370d3a869e276b528c0cb', 4, '2026-12-24 20:50:11.316+00');
INSERT INTO public.counters VALUES ('84fba5cc322f9a67857dfc0f8a2fcbe01504f8c28af5d299', 1, '2026-12-24 20:51:01.531+00');
INSERT INTO public.counters VALUES ('b1461bd00bc73c6dedcabaa96b2995cdcd5c329065bac38b', 1, '2026-12-24 20:51:01.531+00');
INSERT INTO public.counters VALUES ('bb205fbd2a6b466041182234cd4d5bfa40411a7928ae8d8a', 1, '2026-12-24 20:51:01.556+00');
INSERT INTO public.counters VALUES ('f234278052da7e0690c2bfef6dbd6772da064efc7eaf422b', 1, '2026-12-24 20:51:01.556+00');
INSERT INTO public.counters VALUES ('28ba41e2728516171936c7bc9ac097ce2b151b88cf53c877', 1, '2026-12-24 20:51:01.57+00');
INSERT INTO public.counters VALUES ('b8d3b5881460e7296ffd0c13cab289caa980aa8899fdcf98', 1, '2026-12-24 20:51:01.57+00');
INSERT INTO public.erasures VALUES (248, '2026-12-24 20:35:35.221+00');
INSERT INTO public.erasures VALUES (3821, '2026-12-24 20:35:35.221+00');
INSERT INTO public.events VALUES ('evt_0my20t7c60004f854c0c4bb3b3', 'app_0my20stu300057e60c3102d3f2', 'magic_link.failed', NULL, '{"email": "unknown@example.com", "error": "The relay refused the recipient: 550 5.1.1 No such user", "request_id": "mlr_0my20t6sz0004c6ce8dae43af5"}', '2026-12-24 20:35:04.426+00');
INSERT INTO public.events VALUES ('evt_0my20tao80008a6940fb9b79f8', 'app_0my20stu300057e60c3102d3f2', 'magic_link.bounced', NULL, '{"email": "gone@example.com", "error": "550 5.2.1 Mailbox disabled", "request_id": "mlr_0my20tagf0007650d8edce192f"}', '2026-12-24 20:35:08.747+00');
INSERT INTO public.events VALUES ('evt_0my20td0f0021f7024f0909d9f', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20td0f0006fb5e0f56483bf', '{"email": "hosted@example.com", "user_id": "usr_0my20td0f0006fb5e0f56483bf"}', '2026-12-24 20:35:11.777+00');
INSERT INTO public.events VALUES ('evt_0my20td0f003c5baaf91f87a74', 'app_0my20stu300057e60c3102d3f2', 'user.login', 'usr_0my20td0f0006fb5e0f56483bf', '{"email": "hosted@example.com", "method": "link", "user_id": "usr_0my20td0f0006fb5e0f56483bf", "client_ip": "127.0.0.1", "session_id": "ses_0my20td0f0010d8128977f7047", "user_agent": "node", "is_new_user": true}', '2026-12-24 20:35:11.777+00');
INSERT INTO public.events VALUES ('evt_0my20teb2002de1424659fe0ea', 'latchkey-console', 'user.created', 'usr_0my20teb20006c208bcaa27449', '{"email": "admin@example.com", "user_id": "usr_0my20teb20006c208bcaa27449"}', '2026-12-24 20:35:13.458+00');
INSERT INTO public.events VALUES ('evt_0my20teb20032eb49c06c2d470', 'latchkey-console', 'user.login', 'usr_0my20teb20006c208bcaa27449', '{"email": "admin@example.com", "method": "link", "user_id": "usr_0my20teb20006c208bcaa27449", "client_ip": "127.0.0.1", "session_id": "ses_0my20teb2001af08af626631ef", "user_agent": "node", "is_new_user": true}', '2026-12-24 20:35:13.458+00');
INSERT INTO public.events VALUES ('evt_0my20tejz00051a84000485dc6', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20teji000386ba9d1440042', '{"email": "disabled@example.com", "user_id": "usr_0my20teji000386ba9d1440042"}', '2026-12-24 20:35:13.735+00');
INSERT INTO public.events VALUES ('evt_0my20teps00078c3d0c24283c9', 'app_0my20stu300057e60c3102d3f2', 'user.updated', 'usr_0my20teji000386ba9d1440042', '{"email": "disabled@example.com", "status": "disabled", "changed": ["status"], "user_id": "usr_0my20teji000386ba9d1440042"}', '2026-12-24 20:35:13.911+00');
INSERT INTO public.events VALUES ('evt_0my20temn0004540727b50c338', 'latchkey-console', 'console.change', 'usr_0my20teb20006c208bcaa27449', '{"action": "user.disable", "subject": "usr_0my20teji000386ba9d1440042", "confirmed": true, "application": {"id": "app_0my20stu300057e60c3102d3f2", "name": "Acme"}}', '2026-12-24 20:35:13.89+00');
INSERT INTO public.events VALUES ('evt_0my20tf8a002a0d2fc2d5378b4', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20tf8a000db4aa5a711cac7', '{"email": "moved@example.com", "user_id": "usr_0my20tf8a000db4aa5a711cac7"}', '2026-12-24 20:35:14.658+00');
INSERT INTO public.events VALUES ('evt_0my20tf8a00389019316cfefee', 'app_0my20stu300057e60c3102d3f2', 'user.login', 'usr_0my20tf8a000db4aa5a711cac7', '{"email": "moved@example.com", "method": "link", "user_id": "usr_0my20tf8a000db4aa5a711cac7", "client_ip": null, "session_id": "ses_0my20tf8a001bfdb5e1e65de63", "user_agent": null, "is_new_user": true}', '2026-12-24 20:35:14.658+00');
INSERT INTO public.events VALUES ('evt_0my20tfsy000d34108f32fd0f9', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20tfst00009e9ee6fc62877', '{"email": "zoë@example.com", "user_id": "usr_0my20tfst00009e9ee6fc62877"}', '2026-12-24 20:35:15.363+00');
INSERT INTO public.events VALUES ('evt_0my20tfzf00382a21719255460', 'app_0my20stu300057e60c3102d3f2', 'user.login', 'usr_0my20tfst00009e9ee6fc62877', '{"email": "zoë@example.com", "method": "link", "user_id": "usr_0my20tfst00009e9ee6fc62877", "client_ip": null, "session_id": "ses_0my20tfzf001a730861da47c3c", "user_agent": null, "is_new_user": false}', '2026-12-24 20:35:15.628+00');
INSERT INTO public.events VALUES ('evt_0my20tg5j0004d3ce3abd430d9', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20tg51000438e2d4e796ea5', '{"email": "moving@example.com", "user_id": "usr_0my20tg51000438e2d4e796ea5"}', '2026-12-24 20:35:15.811+00');
INSERT INTO public.events VALUES ('evt_0my20tv0z000183f684f3c1d3d', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20tv0s0008d3c6cb73a90f5', '{"user_id": "usr_0my20tv0s0008d3c6cb73a90f5"}', '2026-12-24 20:35:35.099+00');
INSERT INTO public.events VALUES ('evt_0my20tv8r000fefad736795f06', 'app_0my20stu300057e60c3102d3f2', 'user.deleted', 'usr_0my20tv0s0008d3c6cb73a90f5', '{"user_id": "usr_0my20tv0s0008d3c6cb73a90f5"}', '2026-12-24 20:35:35.156+00');
INSERT INTO public.events VALUES ('evt_0my20tvcw00022b0100051da39', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20tvci000eba724a44908ae', '{"email": "locked-out@example.com", "user_id": "usr_0my20tvci000eba724a44908ae"}', '2026-12-24 20:35:35.479+00');
INSERT INTO public.events VALUES ('evt_0my20uf8m0000a29f4e8ceab30', 'app_0my20stu300057e60c3102d3f2', 'user.created', 'usr_0my20uf8d00098ccea70f849e1', '{"email": "leaving@example.com", "user_id": "usr_0my20uf8d00098ccea70f849e1"}', '2026-12-24 20:36:01.264+00');
INSERT INTO public.events VALUES ('evt_0my20ufbe000c39a3d2e9ba29a', 'app_0my20stu300057e60c3102d3f2', 'user.updated', 'usr_0my20tf8a000db4aa5a711cac7', '{"email": "moved@example.org", "status": "active", "changed": ["email"], "user_id": "usr_0my20tf8a000db4aa5a711cac7", "previous_email": "moved@example.com"}', '2026-12-24 20:36:01.365+00');
INSERT INTO public.events VALUES ('evt_0my20ufcm00066823c845e8ef2', 'app_0my20stu300057e60c3102d3f2', 'user.session_revoked', 'usr_0my20tf8a000db4aa5a711cac7', '{"reason": "email_changed", "user_id": "usr_0my20tf8a000db4aa5a711cac7", "session_id": "ses_0my20tf8a001bfdb5e1e65de63"}', '2026-12-24 20:36:01.365+00');
INSERT INTO public.events VALUES ('evt_0my20ufdg0031526d9357c86f8', 'app_0my20stu300057e60c3102d3f2', 'user.login', 'usr_0my20tf8a000db4aa5a711cac7', '{"email": "moved@example.org", "method": "link", "user_id": "usr_0my20tf8a000db4aa5a711cac7", "client_ip": null, "session_id": "ses_0my20ufdg001098438758e5450", "user_agent": null, "is_new_user": false}', '2026-12-24 20:36:01.365+00');
INSERT INTO public.events VALUES ('evt_0my20uflk00065540e7035741e', 'app_0my20stu300057e60c3102d3f2', 'user.updated', 'usr_0my20tfst00009e9ee6fc62877', '{"email": "zoë@example.com", "status": "active", "changed": ["metadata"], "user_id": "usr_0my20tfst00009e9ee6fc62877"}', '2026-12-24 20:36:01.734+00');
INSERT INTO public.former_webhook_secrets VALUES ('key_0my20ufmj000a712d8d6add375', 'whk_0my20ufin0005ddf688097cfb7', 'v1.4ad2ec67d976.Mv0lGk3WOZAabnt7XVj4GWo-2vOQwwLBmIL9Zzd9VdmpADbJDBifsXyvvabgphFmCkDXkh4mZodiEUlX', '2026-12-25 20:36:01.826+00');
INSERT INTO public.grants VALUES ('grt_0my20td1k000ade4ffac3e0686', 'cli_0my20tavt000462e119ba30b40', 'ses_0my20td0f0010d8128977f7047', 'd7f035b1b831ef8f34461ad1cf4ef50a1e4266d1c40b2703', 'https://client.example.com/callback', 'openid offline_access', NULL, NULL, 2, '2026-12-24 20:35:11.968+00', '2027-01-23 20:35:11.795+00');
INSERT INTO public.grants VALUES ('grt_0my20td7q0002a27dd5ff38da6', 'cli_0my20tavt000462e119ba30b40', 'ses_0my20td0f0010d8128977f7047', 'e327a720a9037f9ab1e916a5090678e8ce3f0c032e4b6720', 'https://client.example.com/callback', 'openid offline_access', NULL, NULL, 1, '2026-12-24 20:35:12.092+00', '2027-01-23 20:35:11.795+00');
INSERT INTO public.grants VALUES ('grt_0my20uf2d00033e50ebdfa374a', 'cli_0my20tca30009ce9b3e2fcb612', 'ses_0my20td0f0010d8128977f7047', '58ae6e6a63aa9834ae23898c07df9f012c74b72b6d894213', 'https://client.example.com/callback', 'openid offline_access', 'once', '_boSBYvQ8GET1sjtqt2ygYkF4CUlA78CAdWf3hf-7Dg', 0, '2026-12-24 20:36:01.096+00', '2026-12-24 20:37:01.096+00');
INSERT INTO public.id_token_keys VALUES ('key_0my20tc5n000c9d1b3bc73dddf', 'app_0my20stu300057e60c3102d3f2', '{"e": "AQAB", "n": "m5MMWAUp8wHZNyFau4ZtQlVVlO11Ck8rZHmOe-KPwmSV1Hgj3S_sPnEppXpyu_Fn2_qmZsfgsVoVff7FkCs_nTdQ7lpW2CKNpIqBzLZMQCMVMA0mUMg-IJ97wTVQ7GbM--bKql2OmVfiVTlfCOX3tzHRFFhSQ_Nwv2pwjomSSXQ0hlSlDSm3NbavkktBScANZ9BvKizbCZ5J5qSCo-3wtYMF9K7fswrVwrbR7W-X9hK-A9XhR1ZWS_jZZE-ypkccyyirtP1yvLpmwnCnDxqGvNCS79latFnFZ7jkYdxIWW_fZ4xgtNGFqs_TtndUHxfePbp_gCxThYUkjhNcurnOoQ", "kty": "RSA"}', 'v1.4ad2ec67d976.3TcDwH_fID_D0RIejfDEiN3BQSyIyX-x08P22E4GnhX6BnARImjjDrNlf7l8oIw-jYiLd4fCl73Kv5QkEnGOp-24ByiYKg_Qpl3LAbNnbSoHCzLBSqZAg7wQb37gQpxI-vIj-EV2EeTIqXae_mxv2PR78meJ-N_EEEJQiXuALfsBNbGHRPcOYWMvKzXbVv4VQDVaTtLraNKj3Mj7-dCXB1ggSZsdepDiUy6MNmoMz4LzCRqoKYeGXTMH1rB8ezUiV-nGZ01QZrMfHzKJeVum6FHvPCyDeTUmOLo3GeChm7ttEn-AjK9R24ErqLl09yvNAOi4TU5P3-b482iE-SjnYgNOBkqXhA0zL4vI80bIben3jEckZQrtKDJhBt8qh9xW6EOI3XpAkAHZ4bumeiwiuC63v_4cMzkGSRzPrKhM41hTlZLoNdtUa34lnfbzFP6aVw0QKRjcwg6gqwqZBzZNw1NfGJcGDv5gE97iD9jsdJNK6bQ3Fa4wtrloqSsGazB-ieCFK0AlDkYMSaf4jerFpGRwX2HEawTioEp0_d_gZ8WzETju8aj9Fbj9cuc0-EGK6U2pK6JUf38ZI433mnZyUOXj8jxGHj_Xe1U7MiecxjddRuwhqRztrE8Cds4BdIBPjkzDW31IIwVGMsmbcA4oRnSWzeTlu_yPLikIglSBsEJyO72LXDnsYZFta43sRcgNXkngGLQ20Esj9PHXBh5JpW9Oh9Z-pUBgb0T3Zq2r-d7_FHWCo6NbXqKTC-vkhh-fIYnqzfA0upHmGDcdZjo-pF6tuHCefJv9HiwX6UNpqMMqJNyGrnQcY_Uq3wVn5WYgUq-hQvDHV6ZdS_to7RNrbOZmZAOAY4JSjWpmDte5KAu6-G0V4nGzye1DhsPv2135nsOCNqGG6dt3CgwAv9wK2hXVYFjcG6dTaCOyCBDdgQNjhU-dX7-_1AjRHQDCz0dqQoxFAwRaEuTuIGuenrsVzGelgK6G5kAGBoRqn2N6NoIHiO-duu7MaGfJv_2YxjBzz_EfZKD6EfSF3Xkcvuisbud-ZLHLfv7cKDcpWHqdrjFwzIPLDOfbUMA_N_qlyLyeI5KZ-cq6_jakdVps45Ilmw4kh0IlJCj7gdKOxjQbHpHq7o-_pjt0HVQL35ZAPUcXvh_rNF-rHYFNqkDzm0dQdpwY6FV8RG2Y84F8Ohj_cha0gHBuY9MUS-yXmFCTGskLReJkoRi1mxNa8cFjz7bD2gtk7SGeeeEPu38OyGupoh4HZ4JZZMyGr73BkoADznwnVCjPM0F3zKSAqWj3lsyhZENdQwRJbtix7s3LHcHeugKudqnKVC5IXQIc7ljY8naIuCU60UqbZBtHnpqUWUucv_bP6fXjl3myXoO7vr6ig7wSdHZ4ThK46G1it8Ai9jLl3zEWzOrGGacAW8w1--FhgkFRylmTzWGN2nc_gyAFcgA-NH8LQibCdCIAZ1n81WBptaBtIPmMia9rkG6OnmszU2_uqGey8x6S2YxapB6xv5VPS5MsGWB6v5Str59vTzlkI6IUoBkkkkW3Fdj3XG5-ckRYPX0YlvciQ_j9OYIzndZ5MsIyBzbBQqrMrRO6t0B-gTvPmH8Yxox2rywqJiTk-dJOL-GZ_Dgf10dH6_GsXn43hW1DUTuD8GUnQoTKEw', '2026-12-24 20:35:10.623+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20t6sz0004c6ce8dae43af5', 'app_0my20stu300057e60c3102d3f2', 'unknown@example.com', NULL, '3206678cd56bf94498bcd68582b8ebc29b9c9e1d6296898c', '0my20tGTAHV1qrFm_GJWbQh52JUTC927ZcIQn9C1BjZWNmD3M', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'failed', 1, 'The relay refused the recipient: 550 5.1.1 No such user', NULL, '2026-12-24 20:35:03.767+00', NULL, NULL, '2026-12-24 20:50:03.767+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, '{"The relay refused the recipient: 550 5.1.1 No such user": {"last": "2026-12-24T20:35:04.426266+00:00", "first": "2026-12-24T20:35:04.426266+00:00", "tries": 1}}', '2026-12-24 20:35:04.426+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20t7gj0005962f4abbbcacb', 'app_0my20stu300057e60c3102d3f2', 'greylisted@example.com', NULL, 'f9d8287c2ee20e0e7f552e22d34c3de1c8d7d5c88ad27e68', '0my20tKF9XCCZ3t_NawJqjZ_Am3_LIVmuMzcXiaKNVxbkD06A', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 2, 'The relay refused the recipient: 451 4.7.1 Greylisted', NULL, '2026-12-24 20:35:04.592+00', '2026-12-24 20:35:07.847+00', NULL, '2026-12-24 20:50:04.592+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00001', NULL, 'delivered', NULL, NULL, NULL, '{"The relay refused the recipient: 451 4.7.1 Greylisted": {"last": "2026-12-24T20:35:04.707059+00:00", "first": "2026-12-24T20:35:04.707059+00:00", "tries": 1}}', '2026-12-24 20:35:04.707+00', '2026-12-24 20:35:07.984+00');
INSERT INTO public.link_requests VALUES ('mlr_0my20ta3u000ebd0826a08a145', 'app_0my20stu300057e60c3102d3f2', 'annoyed@example.com', NULL, '51c4fab20adbd2d86018cfed500b7603db1218026300b0ec', '0my20tN0FcZ7DvXMOTWI2QQ3YsB5PoWEtiqYYM4hg9zme0Ga4', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:08.012+00', '2026-12-24 20:35:08.239+00', NULL, '2026-12-24 20:50:08.012+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00002', NULL, 'complained', NULL, NULL, NULL, NULL, NULL, '2026-12-24 20:35:08.423+00');
INSERT INTO public.link_requests VALUES ('mlr_0my20tagf0007650d8edce192f', 'app_0my20stu300057e60c3102d3f2', 'gone@example.com', NULL, 'cf4d723801dc26ea27fe84aaeed5b7fdb8ffa2683deb9ad0', '0my20t3woIazH21Zp_0G0DLaV8LLMx92CcZzfBuQGDY3tcKNw', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:08.465+00', '2026-12-24 20:35:08.654+00', NULL, '2026-12-24 20:50:08.465+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00003', NULL, 'bounced', '550 5.2.1 Mailbox disabled', NULL, NULL, NULL, NULL, '2026-12-24 20:35:08.747+00');
INSERT INTO public.link_requests VALUES ('mlr_0my20tap600021772af6e8a284', 'app_0my20stu300057e60c3102d3f2', 'gone@example.com', NULL, '9ebd122543ae00fbf1c352a0f790c0dd685c9444147aa1ca', '0my20tV21a673pUWw8sYDZVyqFXnp9x0_xL4R-B-0e1tO0nUM', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'suppressed', 0, NULL, NULL, '2026-12-24 20:35:08.787+00', NULL, NULL, '2026-12-24 20:50:08.787+00', 'sign_in', NULL, NULL, NULL, NULL, 'bounced', NULL, NULL, NULL, NULL, NULL, '2026-12-24 20:35:08.873+00', NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tcnm0000b42d6aa6db182', 'app_0my20stu300057e60c3102d3f2', 'hosted@example.com', NULL, '6ba51df41fe92dc073688e48df937823c7e4496fb0cb7d85', '0my20t05NMHOoA4bsQfZZn808Km1Wips3PdBeLYsty7rz5jFA', 'https://auth.example.com/v1/applications/app_0my20stu300057e60c3102d3f2/sign-in/link', NULL, 'XHTuKFgO-pmiAWiY_lTG-qm6PLxU1icRQUO89iU3c9M', false, true, '127.0.0.1', 'node', 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:35:11.316+00', '2026-12-24 20:35:11.593+00', '2026-12-24 20:35:11.777+00', '2026-12-24 20:50:11.316+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00004', NULL, NULL, NULL, 'eyJpZCI6ImM1NzcwMzZmMjk2NWRjMzJkYmUyZGE0Zjk1Y2ZlZGU2ZTE4NTExODBjZTAyZGQxZSIsImV4cGlyZXMiOjE3OTgxNDgxMTEsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIwdGF2dDAwMDQ2MmUxMTliYTMwYjQwIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.db2b099579adae8d5436219076509ac684fa71ab1117ade1.0ee4978b6373d0be3cf5f7acd37e9e0e3e69d82deb654c94', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tdan000f546a1cf6cacf9', 'app_0my20stu300057e60c3102d3f2', 'hosted-link@example.com', NULL, 'c7999bb6bdfb23fd1320dd244416269f25e9bd434d3f8a96', '0my20tzsVNo4zQOpFwB1a78IFMIZwJ49Y7mflvoDRdcX7DOnQ', 'https://auth.example.com/v1/applications/app_0my20stu300057e60c3102d3f2/sign-in/link', NULL, '7nBxrnn3xJaayqo7_hmBP7EQcKpkX8KAXhKt2zFafdU', false, true, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:12.144+00', '2026-12-24 20:35:12.339+00', NULL, '2026-12-24 20:50:12.144+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00005', NULL, NULL, NULL, 'eyJpZCI6ImM5MmE3MDI3YjEwNDM4ZmIwNjU3OWRkYWZlYjU4Njk4OGMzYWZkZDE4OTE0ZTVlZiIsImV4cGlyZXMiOjE3OTgxNDgxMTIsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIwdGF2dDAwMDQ2MmUxMTliYTMwYjQwIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.1ad70a855ee2d18316a8f85e2b36f18a08215983ee105984.28ba5ad473a5d455364e2d5f058b63cd1921a2f922bd6493', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tdjr000250c37cfef3641', 'app_0my20stu300057e60c3102d3f2', 'hosted-code@example.com', NULL, '995d5d0b90e5b41d46fb5c771315fb78cafec0e7141ae246', '0my20tbtA6uC2l8YJlcMjVyBCHTcuO8dHX9rZ-xHDc2PmOjyc', 'https://auth.example.com/v1/applications/app_0my20stu300057e60c3102d3f2/sign-in/link', NULL, 'ZaydGfgGe-4O47ne0xyZNA6RdWZu_rvbqPjNegDCzko', false, true, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:12.473+00', '2026-12-24 20:35:12.627+00', NULL, '2026-12-24 20:50:12.473+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00006', NULL, NULL, NULL, 'eyJpZCI6IjQyN2E1YWQyOWRmZWFhYzE1ZDAwMTkxMmM3ZGZmMmQ2NzY3M2Y0MTU1MDY3NWQ2YiIsImV4cGlyZXMiOjE3OTgxNDgxMTIsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIwdGF2dDAwMDQ2MmUxMTliYTMwYjQwIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.8a917c5c8c5f29f09c0642043ad8f0ba84b78fef8f834360.dca214a2e1d8dc160fa402682ac12a9f6078f4c34ceaf2f3', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tdsa000731039432a20a3', 'latchkey-console', 'admin@example.com', NULL, '11b809aac357d0a8fc2f1ea45e077b5da0442de68702678c', '0my20t-LzpUOTaS-No4o-_p6K053RMrguHF82P8ZjRP6MXzHc.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:35:12.796+00', '2026-12-24 20:35:13.353+00', '2026-12-24 20:35:13.458+00', '2026-12-24 20:50:12.796+00', 'invitation', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00007', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tex500058d13541898674', 'latchkey-console', 'admin@example.com', NULL, 'f50a428b1c9a7dc6678af7a87cdaee99b164515cd39a8150', '0my20tfWjMpIQm5C3UmYnwp8ieVCIuAYwhkSdsGbIafbvIiu0.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:14.251+00', '2026-12-24 20:35:14.347+00', NULL, '2026-12-24 20:50:14.251+00', 'invitation', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00008', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tfto000dc850d73314435', 'app_0my20stu300057e60c3102d3f2', 'zoë@example.com', NULL, '20564f22e2e25a915ca56388cd14ee7714a3a179660da289', '0my20tO3unwKx0oqf2hZd5qFMyb0sq8sQkCDbDNou2TwS8hOE', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:35:15.426+00', '2026-12-24 20:35:15.55+00', '2026-12-24 20:35:15.628+00', '2026-12-24 20:50:15.426+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000011', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tg8d00072229d6e0e5e51', 'app_0my20stu300057e60c3102d3f2', 'pkce@example.com', NULL, '9dc4747764e53280a6430637f2f08633a6bd03b433a4dd22', '0my20twV8E4WNc7BUbXjXk8gxyutKdrXdHDMlQVmuiqpX-luM', 'https://app.example.com/cb', NULL, 'y4njsk61TYdBtcIYrGi7X0guG-5ZtSpY6FGxvs-1cck', false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:15.953+00', '2026-12-24 20:35:16.09+00', NULL, '2026-12-24 20:50:15.953+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000012', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tg7j000c9d2a65b339a5c', 'app_0my20stu300057e60c3102d3f2', 'moving@example.org', NULL, '6b867255f781793718dccc790828b546c5e7f48f7fd4ff65', '0my20t4JXSybif-DSGlBArEqVoaEhJI_gmh5PROJSx0dLn8QQ.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:15.888+00', '2026-12-24 20:35:16.409+00', NULL, '2026-12-24 20:50:15.888+00', 'email_change', NULL, 'usr_0my20tg51000438e2d4e796ea5', NULL, '250 2.0.0 Ok: queued as 4Q000013', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tgek0007d2d45a35e58d6', 'app_0my20stu300057e60c3102d3f2', 'direct@example.com', NULL, '2fe7d963303a17f256fc73bc8e8409ca616d38ba2c725118', '0my20t5vK_AJcYwT1JPPk0KnY0m5o7OpfhI3558YSX_a0xVaw', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:16.177+00', '2026-12-24 20:35:16.494+00', NULL, '2026-12-24 20:50:16.177+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000014', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tf0w00070a76d089cedbe', 'app_0my20stu300057e60c3102d3f2', 'moved@example.com', 'usr_0my20tf8a000db4aa5a711cac7', '8b5166832d53d2c7b51ad0d8859a66b40a742ae6881074c3', '0my20tfoe3K6hKphagVa4IU4_mfU46vsUEjqX8XXkizwm_ypE', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:35:14.386+00', '2026-12-24 20:35:14.567+00', '2026-12-24 20:35:14.658+00', '2026-12-24 20:50:14.386+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q00009', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tgqv00031ed9f6176f535', 'app_0my20stu300057e60c3102d3f2', 'code@example.com', NULL, '8d8080279b8b9ceb048dd51d78cf7079c6de5c80eb46abb4', '0my20tR_n1S9xMTrUMMFXZRFcLjg5tfAeKmWGIyPLS-pSOulo', 'https://app.example.com/cb', NULL, NULL, false, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:16.619+00', '2026-12-24 20:35:16.78+00', NULL, '2026-12-24 20:50:16.619+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000015', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tgy6000dd9da7764b9912', 'app_0my20stu300057e60c3102d3f2', 'invited@example.com', NULL, 'e4aa16ff90fce4b07be8e343adfe3bcfd452de62a96434b6', '0my20t01qsmLk2KFHOZo9tfdpdNmdV8ppejfaXA5a0m5_BSDs.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:16.887+00', '2026-12-24 20:35:17.353+00', NULL, '2026-12-31 20:35:16.887+00', 'invitation', 'Sam', NULL, NULL, '250 2.0.0 Ok: queued as 4Q000016', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tle500071882fd59e60a1', 'app_0my20stu300057e60c3102d3f2', 'confirm@example.com', NULL, '45fde434bc22a511dd4579a94328f182207dd8353d8c3a1a', '0my20t1hLNzbXExnora2JpA6YY2HE8QYtHqpeh-maGekoEwP4', 'https://app.example.com/cb', NULL, NULL, true, true, NULL, NULL, 'pending', 'sent', 1, NULL, NULL, '2026-12-24 20:35:22.639+00', '2026-12-24 20:35:22.825+00', NULL, '2026-12-24 20:50:22.639+00', 'sign_in', NULL, NULL, NULL, '250 2.0.0 Ok: queued as 4Q000017', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tlnp000e7861d13258a73', 'latchkey-console', 'deputy@example.com', NULL, '260e3f5450608ffdab9d08778849f6a1e4a7cebdbac70d13', '0my20tur6XpaHGIz8pMZUSwPajnX0uTMfdQvTgAlt9OkQMF4A.', 'https://auth.example.com/console/enter', 'en', NULL, false, false, '127.0.0.1', 'node', 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:35:22.982+00', NULL, NULL, '2026-12-24 20:50:22.982+00', 'invitation', NULL, NULL, '2026-12-24 20:35:22.982+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20ueuj000eff18109608231', 'app_0my20stu300057e60c3102d3f2', 'locked-out@example.com', NULL, 'ea69efcc815e73f931999cea446a3e21c27b85c0e14940d7', '0my20ufeGb3_cO01tfabfaelve3JAJbxB8iXlstI-d1Mf2sm0', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'none', 0, NULL, NULL, '2026-12-24 20:36:00.812+00', NULL, NULL, '2026-12-24 20:51:00.812+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20uf460008ae467a5dee11c', 'app_0my20stu300057e60c3102d3f2', 'hosted-queued@example.com', NULL, '574f7f37cb5b0a75470e7dc8773e81d0caa4fd7234499175', '0my20uNv_deL_lMTmDKCFgzQD65wTUHVIKPJZDoDplHA1aYwc', 'https://auth.example.com/v1/applications/app_0my20stu300057e60c3102d3f2/sign-in/link', NULL, 'Jvogwf_uBWOpQ1bk7j4Vyn1VmPmeysI1Jrwpfi483bM', false, true, '127.0.0.1', 'node', 'pending', 'queued', 0, NULL, '2026-12-24 20:36:01.16+00', '2026-12-24 20:36:01.16+00', NULL, NULL, '2026-12-24 20:51:01.16+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, 'eyJpZCI6Ijc5YmQ0MjZmNjc3NzIzN2VkNzY1YjYxYjBhZWY4YTUwMDVkNjQ1ZTk4OWI3OTkxOSIsImV4cGlyZXMiOjE3OTgxNDgxNjEsInJlcXVlc3QiOnsiY2xpZW50X2lkIjoiY2xpXzBteTIwdGF2dDAwMDQ2MmUxMTliYTMwYjQwIiwicmVkaXJlY3RfdXJpIjoiaHR0cHM6Ly9jbGllbnQuZXhhbXBsZS5jb20vY2FsbGJhY2siLCJzY29wZSI6Im9wZW5pZCBvZmZsaW5lX2FjY2VzcyIsInN0YXRlIjoia2VwdCJ9fQ.11026f0847793a29672862cb67a42922c927f0d247aec9d5.c566e2dc308f0ccff6a94a071a4bf4576eda3ce167012842', NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20ufd800034fc3c68fdcb85', 'app_0my20stu300057e60c3102d3f2', 'moved@example.com', 'usr_0my20tf8a000db4aa5a711cac7', 'f65a3c96251dfbfbd4f92f89fb8d0b9e42cb6ca5ddcad097', '0my20uALZzg5FpukMLcz2iymSxC7WyHtV32FygnjLnKOd0ONQ.', '', NULL, NULL, false, false, NULL, NULL, 'retired', 'queued', 0, NULL, NULL, '2026-12-24 20:36:01.365+00', NULL, NULL, '2026-12-25 20:36:01.365+00', 'email_changed', NULL, NULL, '2026-12-24 20:36:01.365+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20tfbn00011cdd560235ce2', 'app_0my20stu300057e60c3102d3f2', 'moved@example.org', NULL, 'a076870c903f9a59f6ddab2e1b8a7ea955604d0acaf9035a', '0my20tGEC5tztP0VQgLWj4buotXz3svY-ktE2dxpPW1s9kzt8.', 'https://app.example.com/cb', NULL, NULL, false, false, NULL, NULL, 'used', 'sent', 1, NULL, NULL, '2026-12-24 20:35:14.731+00', '2026-12-24 20:35:15.324+00', '2026-12-24 20:36:01.365+00', '2026-12-24 20:50:14.731+00', 'email_change', NULL, 'usr_0my20tf8a000db4aa5a711cac7', NULL, '250 2.0.0 Ok: queued as 4Q000010', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20ufei0007be318916ad0e0', 'app_0my20stu300057e60c3102d3f2', 'queued@example.com', NULL, '081c5460822a0649c6fa950dbe458f594def2d269676f6fe', '0my20uo30l3Z-uwu_lU8fzpxphM9rfm4vBaABLpv5uKWmugiI', 'https://app.example.com/cb', NULL, NULL, true, true, NULL, NULL, 'pending', 'queued', 0, NULL, '2026-12-24 20:36:01.531+00', '2026-12-24 20:36:01.531+00', NULL, NULL, '2026-12-24 20:51:01.531+00', 'sign_in', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20uff70002b37b07f2e57a8', 'app_0my20stu300057e60c3102d3f2', 'awaited@example.com', NULL, '4bf6b7892362aef58fc30be9f56c7e13892795199de4eed6', '0my20uQi4A9PIwjCOgy8C6cex8o-YKn_ihEuKFDpeYHPNX3TM.', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:36:01.556+00', NULL, NULL, '2026-12-31 20:36:01.556+00', 'invitation', 'Sam', NULL, '2026-12-24 20:36:01.556+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.link_requests VALUES ('mlr_0my20ufgf000b147c1df863d93', 'app_0my20stu300057e60c3102d3f2', 'leaving@example.org', NULL, '3aad5a8e84f600e27bd81c5821a32e97aeee0c3da0c71388', '0my20uUM74fmfqr42MTydJUE1ABk_lkH2TOJ4M8Wvzl47qjis.', 'https://app.example.com/cb', NULL, NULL, true, false, NULL, NULL, 'pending', 'queued', 0, NULL, NULL, '2026-12-24 20:36:01.57+00', NULL, NULL, '2026-12-24 20:51:01.57+00', 'email_change', NULL, 'usr_0my20uf8d00098ccea70f849e1', '2026-12-24 20:36:01.57+00', NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL, NULL);
INSERT INTO public.lock_outs VALUES ('lko_0my20uevr0003d1c32d9757348', 'app_0my20stu300057e60c3102d3f2', 'usr_0my20tvci000eba724a44908ae', 'locked-out@example.com', '{}', 'revoked_by_server', '2026-12-24 20:36:00.858+00');
INSERT INTO public.sessions VALUES ('ses_0my20td0f0010d8128977f7047', 'app_0my20stu300057e60c3102d3f2', 'usr_0my20td0f0006fb5e0f56483bf', '262bf08189e80f6553b4c5496653e4919dc2bd8f87d76f5d', 0, '127.0.0.1', 'node', '2026-12-24 20:35:11.795+00', '2026-12-24 20:35:12.092+00', '2027-01-23 20:35:11.795+00');
INSERT INTO public.sessions VALUES ('ses_0my20teb2001af08af626631ef', 'latchkey-console', 'usr_0my20teb20006c208bcaa27449', 'f8af677f48d4197ee96eae642dd3a3d60140aed4012812cb', 0, '127.0.0.1', 'node', '2026-12-24 20:35:13.469+00', '2026-12-24 20:35:13.469+00', '2026-12-25 20:35:13.469+00');
INSERT INTO public.sessions VALUES ('ses_0my20tfzf001a730861da47c3c', 'app_0my20stu300057e60c3102d3f2', 'usr_0my20tfst00009e9ee6fc62877', 'f8c975496f9b4c9c85897bcf079aaacc131964f45ceee856', 1, NULL, NULL, '2026-12-24 20:35:15.632+00', '2026-12-24 20:35:15.732+00', '2027-01-23 20:35:15.632+00');
INSERT INTO public.sessions VALUES ('ses_0my20ufdg001098438758e5450', 'app_0my20stu300057e60c3102d3f2', 'usr_0my20tf8a000db4aa5a711cac7', '51bbd551519be15b1fefcbe856687a71cbb8822dba2968d6', 0, NULL, NULL, '2026-12-24 20:36:01.506+00', '2026-12-24 20:36:01.506+00', '2027-01-23 20:36:01.506+00');
INSERT INTO public.signing_keys VALUES ('key_0my20su360003c8ec39da4a7e4', 'app_0my20stu300057e60c3102d3f2', '{"x": "WbYFqiaWm3dPv2yeBPI6jzg_zyxzBtholGGEmRS18LA", "y": "fNw-f7pLMB7e1SpTKYbLOXwz2TWaV_SfMZ3UsBuPnJE", "crv": "P-256", "kty": "EC"}', 'v1.4ad2ec67d976.1O2el458kFKraOsyq5fD5qZFs99I53yqnIDn5JdD_Pigqj3Jkvrup0pJh31gZ_6_qftw0OQw7a0cyZNfUG1iaQiIlL_MiKNrt8XunC-gD5MOiHi77eGSpM8GO7VS4TVYA7gtf47dVdZl8Cl-2BML2gJUaJNDn7us9sE4SdVKGT6x0N-V0AZlnqs6N61xiIeO1_hHXfeqvz5T-pp89KuUG6hhSDz51A', '2026-12-24 20:34:46.949+00', NULL);
INSERT INTO public.suppressions VALUES ('sup_0my20tao80015ee760fb43c008', 'app_0my20stu300057e60c3102d3f2', 'gone@example.com', 'mlr_0my20tagf0007650d8edce192f', '550 5.2.1 Mailbox disabled', '2026-12-24 20:35:08.747+00', '2026-12-25 20:35:08.747+00');
INSERT INTO public.throttles VALUES ('c1fac36197681a2eef9b655d2c6e30e1', 'app_0my20stu300057e60c3102d3f2', 'gone@example.com', NULL, 'sign_in', 'address', 2, '52bc17f01a1dc7c922363e9382557280d09c794980e45b57', 1, '{}', '2026-12-24 20:35:08.979+00', '2026-12-24 20:35:08.979+00', '2026-12-24 20:50:08.465+00');
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'failed', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 3419', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'bounced', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'suppressed', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'throttled', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 222', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 185', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 663', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 129', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 320', 2);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 553', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'sent', 14);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 155', 4);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'within 461', 1);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'signed_in', 4);
INSERT INTO public.totals VALUES ('2026-12-24 20:00:00+00', 'asked', 21);
INSERT INTO public.users VALUES ('usr_0my20td0f0006fb5e0f56483bf', 'app_0my20stu300057e60c3102d3f2', 'hosted@example.com', NULL, true, 'active', '{}', '{}', '2026-12-24 20:35:11.777+00', '2026-12-24 20:35:11.777+00', '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20teb20006c208bcaa27449', 'latchkey-console', 'admin@example.com', NULL, true, 'active', '{}', '{}', '2026-12-24 20:35:13.458+00', '2026-12-24 20:35:13.458+00', '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20teji000386ba9d1440042', 'app_0my20stu300057e60c3102d3f2', 'disabled@example.com', NULL, false, 'disabled', '{}', '{}', '2026-12-24 20:35:13.735+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20tg51000438e2d4e796ea5', 'app_0my20stu300057e60c3102d3f2', 'moving@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:35:15.811+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20tuug0016a773124b9bfed', 'app_0my20stu300057e60c3102d3f2', 'banned@example.com', NULL, false, 'disabled', '{}', '{}', '2026-12-24 20:35:34.89+00', NULL, '{}', 'auth0|2');
INSERT INTO public.users VALUES ('usr_0my20tuug000b46d96a7175ad4', 'app_0my20stu300057e60c3102d3f2', 'imported@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:35:34.89+00', NULL, '{}', 'auth0|1');
INSERT INTO public.users VALUES ('usr_0my20tvci000eba724a44908ae', 'app_0my20stu300057e60c3102d3f2', 'locked-out@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:35:35.479+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20uf8d00098ccea70f849e1', 'app_0my20stu300057e60c3102d3f2', 'leaving@example.com', NULL, false, 'active', '{}', '{}', '2026-12-24 20:36:01.264+00', NULL, '{}', NULL);
INSERT INTO public.users VALUES ('usr_0my20tf8a000db4aa5a711cac7', 'app_0my20stu300057e60c3102d3f2', 'moved@example.org', NULL, true, 'active', '{}', '{}', '2026-12-24 20:35:14.658+00', '2026-12-24 20:36:01.365+00', '{moved@example.com}', NULL);
INSERT INTO public.users VALUES ('usr_0my20tfst00009e9ee6fc62877', 'app_0my20stu300057e60c3102d3f2', 'zoë@example.com', 'Zoë', true, 'active', '{"plan": "pro"}', '{"role": "owner"}', '2026-12-24 20:35:15.363+00', '2026-12-24 20:35:15.628+00', '{}', NULL);
INSERT INTO public.webhook_deliveries VALUES ('whd_0my20uflk00065540e7035741e688097cfb7', 'app_0my20stu300057e60c3102d3f2', 'whk_0my20ufin0005ddf688097cfb7', 'evt_0my20uflk00065540e7035741e', 'pending', 0, NULL, NULL, '2026-12-24 20:36:01.734+00', '2026-12-24 20:36:01.734+00', NULL);
INSERT INTO public.webhooks VALUES ('whk_0my20ufin0005ddf688097cfb7', 'app_0my20stu300057e60c3102d3f2', 'http://127.0.0.1/hook', '{user.updated}', 'v1.4ad2ec67d976.MgKBWdOEcZpcN4_4lhH4bXw17SxQdXHie_orn0HvhTyqudGzWXceRMcVe7b9J91E-3x-72S-yEIya7u5', '2026-12-24 20:36:01.696+00', NULL);
INSERT INTO public.workers VALUES ('wrk_0my20t5z700001eddd3e3bfff4', 'vm', 29926, '0.2.0', '[{"way": "main", "kind": "smtp", "cause": null, "state": "open", "reason": null}]', '2026-12-24 20:35:03.481+00', '2026-12-24 20:35:18.522+00');
SELECT pg_catalog.setval('bullmq.bullmq_jid_b83a886a5c437ccd9ac15473fd6f1788', 1, false);
SELECT pg_catalog.setval('bullmq.event_seq', 74, true);
SELECT pg_catalog.setval('bullmq.job_seq', 16, true);
SELECT pg_catalog.setval('bullmq.relay_inbox_id_seq', 1, false);
SELECT pg_catalog.setval('bullmq.relay_mid_seq', 1, false);
ALTER TABLE ONLY bullmq.dedup_next
    ADD CONSTRAINT dedup_next_pkey PRIMARY KEY (queue, dedup_id);
ALTER TABLE ONLY bullmq.dedup
    ADD CONSTRAINT dedup_pkey PRIMARY KEY (queue, dedup_id);
ALTER TABLE ONLY bullmq.event
    ADD CONSTRAINT event_pkey PRIMARY KEY (queue, id);
ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_pkey PRIMARY KEY (parent_queue, parent_id, child_key);
ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_pkey PRIMARY KEY (queue, job_id, idx);
ALTER TABLE ONLY bullmq.job
    ADD CONSTRAINT job_pkey PRIMARY KEY (queue, id);
ALTER TABLE ONLY bullmq.meta
    ADD CONSTRAINT meta_pkey PRIMARY KEY (queue, field);
ALTER TABLE ONLY bullmq.metrics
    ADD CONSTRAINT metrics_pkey PRIMARY KEY (queue, kind);
ALTER TABLE ONLY bullmq.migration
    ADD CONSTRAINT migration_pkey PRIMARY KEY (version);
ALTER TABLE ONLY bullmq.rate_limit
    ADD CONSTRAINT rate_limit_pkey PRIMARY KEY (queue);
ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_pkey PRIMARY KEY (id);
ALTER TABLE ONLY bullmq.relay_node
    ADD CONSTRAINT relay_node_pkey PRIMARY KEY (ns, node_id);
ALTER TABLE ONLY bullmq.relay_retained
    ADD CONSTRAINT relay_retained_pkey PRIMARY KEY (ns, topic);
ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_pkey PRIMARY KEY (ns, pattern, node_id, endpoint_id);
ALTER TABLE ONLY bullmq.scheduler
    ADD CONSTRAINT scheduler_pkey PRIMARY KEY (queue, scheduler_id);
ALTER TABLE ONLY public._prisma_migrations
    ADD CONSTRAINT _prisma_migrations_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.applications
    ADD CONSTRAINT applications_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.counters
    ADD CONSTRAINT counters_pkey PRIMARY KEY (key);
ALTER TABLE ONLY public.erasures
    ADD CONSTRAINT erasures_pkey PRIMARY KEY (mark);
ALTER TABLE ONLY public.events
    ADD CONSTRAINT events_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.former_webhook_secrets
    ADD CONSTRAINT former_webhook_secrets_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.grants
    ADD CONSTRAINT grants_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.id_token_keys
    ADD CONSTRAINT id_token_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.link_requests
    ADD CONSTRAINT link_requests_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.lock_outs
    ADD CONSTRAINT lock_outs_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.suppressions
    ADD CONSTRAINT suppressions_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.throttles
    ADD CONSTRAINT throttles_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.totals
    ADD CONSTRAINT totals_pkey PRIMARY KEY (hour, name);
ALTER TABLE ONLY public.users
    ADD CONSTRAINT users_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.webhooks
    ADD CONSTRAINT webhooks_pkey PRIMARY KEY (id);
ALTER TABLE ONLY public.workers
    ADD CONSTRAINT workers_pkey PRIMARY KEY (id);
CREATE INDEX dedup_expire_idx ON bullmq.dedup USING btree (queue, expire_at_ms) WHERE (expire_at_ms IS NOT NULL);
CREATE INDEX dedup_job_idx ON bullmq.dedup USING btree (queue, job_id);
CREATE INDEX dep_child_idx ON bullmq.job_dependency USING btree (child_queue, child_id);
CREATE INDEX dep_parent_status_idx ON bullmq.job_dependency USING btree (parent_queue, parent_id, status);
CREATE INDEX job_active_idx ON bullmq.job USING btree (queue, locked_until_ms) WHERE (state = 'active'::bullmq.job_state);
CREATE INDEX job_delayed_idx ON bullmq.job USING btree (queue, process_at_ms) WHERE (state = 'delayed'::bullmq.job_state);
CREATE INDEX job_finished_idx ON bullmq.job USING btree (queue, state, finished_at_ms) WHERE (state = ANY (ARRAY['completed'::bullmq.job_state, 'failed'::bullmq.job_state]));
CREATE INDEX job_parent_idx ON bullmq.job USING btree (parent_queue, parent_id) WHERE (parent_id IS NOT NULL);
CREATE INDEX job_ready_idx ON bullmq.job USING btree (queue, priority, seq) WHERE (state = 'waiting'::bullmq.job_state);
CREATE INDEX job_scheduler_idx ON bullmq.job USING btree (queue, scheduler_id) WHERE (scheduler_id IS NOT NULL);
CREATE INDEX job_waiting_children_idx ON bullmq.job USING btree (queue, seq) WHERE (state = 'waiting-children'::bullmq.job_state);
CREATE INDEX relay_inbox_node_idx ON bullmq.relay_inbox USING btree (ns, node_id, id);
CREATE INDEX relay_node_lease_idx ON bullmq.relay_node USING btree (lease_until);
CREATE INDEX relay_node_registered_idx ON bullmq.relay_node USING btree (ns, registered_at);
CREATE INDEX relay_retained_expiry_idx ON bullmq.relay_retained USING btree (expires_at);
CREATE INDEX relay_subscription_endpoint_idx ON bullmq.relay_subscription USING btree (ns, node_id, endpoint_id);
CREATE INDEX relay_subscription_root_idx ON bullmq.relay_subscription USING btree (ns, root);
CREATE INDEX scheduler_next_idx ON bullmq.scheduler USING btree (queue, next_run_ms);
CREATE UNIQUE INDEX applications_public_key_key ON public.applications USING btree (public_key);
CREATE INDEX clients_application_id_idx ON public.clients USING btree (application_id);
CREATE INDEX counters_resets_at_idx ON public.counters USING btree (resets_at);
CREATE INDEX events_application_id_created_at_id_idx ON public.events USING btree (application_id, created_at, id);
CREATE INDEX events_type_application_id_created_at_idx ON public.events USING btree (type, application_id, created_at);
CREATE INDEX events_user_id_idx ON public.events USING btree (user_id);
CREATE INDEX former_webhook_secrets_webhook_id_idx ON public.former_webhook_secrets USING btree (webhook_id);
CREATE INDEX grants_expires_at_idx ON public.grants USING btree (expires_at);
CREATE INDEX grants_session_id_idx ON public.grants USING btree (session_id);
CREATE INDEX id_token_keys_application_id_idx ON public.id_token_keys USING btree (application_id);
CREATE INDEX link_requests_application_id_created_at_id_idx ON public.link_requests USING btree (application_id, created_at, id);
CREATE INDEX link_requests_application_id_due_at_idx ON public.link_requests USING btree (application_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX link_requests_application_id_other_due_at_idx ON public.link_requests USING btree (application_id, other_due_at) WHERE (other_due_at IS NOT NULL);
CREATE INDEX link_requests_email_application_id_expires_at_idx ON public.link_requests USING btree (email, application_id, expires_at);
CREATE INDEX link_requests_expires_at_idx ON public.link_requests USING btree (expires_at);
CREATE INDEX link_requests_moving_user_id_idx ON public.link_requests USING btree (moving_user_id) WHERE (moving_user_id IS NOT NULL);
CREATE INDEX link_requests_relay_id_idx ON public.link_requests USING btree (hashtextextended(btrim(split_part(rtrim(relay_id), ' '::text, '-1'::integer), '<>'::text), (0)::bigint)) WHERE (relay_id IS NOT NULL);
CREATE UNIQUE INDEX link_requests_token_hash_key ON public.link_requests USING btree (token_hash);
CREATE INDEX link_requests_user_id_idx ON public.link_requests USING btree (user_id) WHERE (user_id IS NOT NULL);
CREATE INDEX lock_outs_application_id_idx ON public.lock_outs USING btree (application_id);
CREATE INDEX sessions_application_id_idx ON public.sessions USING btree (((application_id || ''::text)));
CREATE INDEX sessions_expires_at_idx ON public.sessions USING btree (expires_at);
CREATE INDEX sessions_user_id_idx ON public.sessions USING btree (user_id);
CREATE INDEX signing_keys_application_id_idx ON public.signing_keys USING btree (application_id);
CREATE INDEX suppressions_application_id_created_at_id_idx ON public.suppressions USING btree (application_id, created_at, id);
CREATE UNIQUE INDEX suppressions_email_application_id_key ON public.suppressions USING btree (email, application_id);
CREATE INDEX suppressions_expires_at_idx ON public.suppressions USING btree (expires_at);
CREATE INDEX suppressions_request_id_idx ON public.suppressions USING btree (request_id);
CREATE INDEX throttles_application_id_created_at_idx ON public.throttles USING btree (application_id, created_at);
CREATE INDEX throttles_email_application_id_created_at_idx ON public.throttles USING btree (email, application_id, created_at);
CREATE INDEX throttles_expires_at_counter_key_idx ON public.throttles USING btree (expires_at, counter_key);
CREATE INDEX throttles_unlisted_idx ON public.throttles USING btree (created_at) WHERE (email IS NULL);
CREATE INDEX throttles_user_id_idx ON public.throttles USING btree (user_id) WHERE (user_id IS NOT NULL);
CREATE INDEX users_application_id_created_at_id_idx ON public.users USING btree (application_id, created_at, id);
CREATE UNIQUE INDEX users_email_application_id_key ON public.users USING btree (email, application_id);
CREATE UNIQUE INDEX users_external_id_application_id_key ON public.users USING btree (external_id, application_id) WHERE (external_id IS NOT NULL);
CREATE INDEX webhook_deliveries_event_id_idx ON public.webhook_deliveries USING btree (event_id);
CREATE INDEX webhook_deliveries_webhook_id_created_at_id_idx ON public.webhook_deliveries USING btree (webhook_id, created_at, id);
CREATE INDEX webhook_deliveries_webhook_id_due_at_idx ON public.webhook_deliveries USING btree (webhook_id, due_at) WHERE (due_at IS NOT NULL);
CREATE INDEX webhooks_application_id_idx ON public.webhooks USING btree (application_id);
CREATE TRIGGER remember_former_email BEFORE UPDATE OF email ON public.users FOR EACH ROW WHEN ((old.email <> new.email)) EXECUTE FUNCTION public.remember_former_email();
ALTER TABLE ONLY bullmq.job_dependency
    ADD CONSTRAINT job_dependency_parent_queue_parent_id_fkey FOREIGN KEY (parent_queue, parent_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.job_log
    ADD CONSTRAINT job_log_queue_job_id_fkey FOREIGN KEY (queue, job_id) REFERENCES bullmq.job(queue, id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.relay_inbox
    ADD CONSTRAINT relay_inbox_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;
ALTER TABLE ONLY bullmq.relay_subscription
    ADD CONSTRAINT relay_subscription_ns_node_id_fkey FOREIGN KEY (ns, node_id) REFERENCES bullmq.relay_node(ns, node_id) ON DELETE CASCADE;
ALTER TABLE ONLY public.clients
    ADD CONSTRAINT clients_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.former_webhook_secrets
    ADD CONSTRAINT former_webhook_secrets_webhook_id_fkey FOREIGN KEY (webhook_id) REFERENCES public.webhooks(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.id_token_keys
    ADD CONSTRAINT id_token_keys_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.sessions
    ADD CONSTRAINT sessions_user_id_fkey FOREIGN KEY (user_id) REFERENCES public.users(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.signing_keys
    ADD CONSTRAINT signing_keys_application_id_fkey FOREIGN KEY (application_id) REFERENCES public.applications(id) ON UPDATE CASCADE ON DELETE CASCADE;
ALTER TABLE ONLY public.webhook_deliveries
    ADD CONSTRAINT webhook_deliveries_event_id_fkey FOREIGN KEY (event_id) REFERENCES public.events(id) ON UPDATE CASCADE ON DELETE CASCADE;
